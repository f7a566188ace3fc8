import { Validator } from '@seriousme/openapi-schema-validator'
import { expect, test } from 'vitest'
import { describeApi } from './openapi'
import { ROUTES } from './routes'

const document = JSON.parse(JSON.stringify(await describeApi(ROUTES)))
const operations = Object.values(document.paths).flatMap(Object.values)

test('the document is valid OpenAPI, with an operation of its own name for each route', async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(ROUTES.length)
})

test('an operation has the fields that its route takes and gives', () => {
  const { requestBody, responses, security } = document.paths['/worlds'].post
  expect(requestBody.content['application/json'].schema).toMatchObject({
    required: ['name', 'width', 'height'],
    properties: { width: { type: 'integer', maximum: 8192 } },
  })
  expect(responses[201].content['application/json'].schema).toMatchObject({ properties: { id: { type: 'string' } } })
  expect([security, document.paths['/session'].post.security]).toEqual([undefined, []])
  expect(document.components.schemas.WorldInfo.properties.role.enum.sort()).toEqual([
    'author',
    'owner',
    'publisher',
    'reviewer',
  ])
})
