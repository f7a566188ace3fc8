import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { PACKAGE_ROOT } from '../package-root'
import type { Route } from './route'

type Schema = z.core.JSONSchema.BaseSchema

/** Written by the build, from the handlers' types. */
interface ResponseSchemas {
  responses: Record<string, Schema | 'file' | null | undefined>
  components: Record<string, Schema>
}

const FILE = { '*/*': { schema: { type: 'string', contentMediaType: 'application/octet-stream' } } }
const PROBLEM = {
  description: 'A refusal or a failure. A world that the caller has no part in answers 404.',
  content: {
    'application/problem+json': {
      schema: {
        type: 'object',
        properties: { title: { type: 'string' }, status: { type: 'integer' }, detail: { type: 'string' } },
        required: ['title', 'status', 'detail'],
      },
    },
  },
}

const readPackageFile = async <Value>(path: string): Promise<Value> =>
  JSON.parse(await readFile(join(PACKAGE_ROOT, path), 'utf8')) as Value

/** An OpenAPI 3.1 document, from the schemas that the router itself enforces. */
export async function describeApi(routes: Route[]): Promise<object> {
  const { version } = await readPackageFile<{ version: string }>('package.json')
  const { responses, components } = await readPackageFile<ResponseSchemas>('dist/responses.json')
  const paths: Record<string, Record<string, object>> = {}
  for (const route of routes) {
    const answer = responses[`${route.method} ${route.path}`]
    if (answer === undefined) throw new Error(`The build found no type for ${route.method} ${route.path}.`)
    const operations = (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})
    operations[route.method.toLowerCase()] = operationOf(route, answer)
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Worldloom', version },
    servers: [{ url: '/api/v1' }],
    security: [{ token: [] }],
    paths,
    components: {
      schemas: components,
      responses: { Problem: PROBLEM },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  }
}

function operationOf(route: Route, answer: Schema | 'file' | null): object {
  const { method, path, summary, access, body, upload, status = 200 } = route
  const words = path.split(/[^\w:]+/).filter(Boolean)
  const named = words.map((word) => word.replace(/^(:?)(.)/, (_, by, first) => (by && 'By') + first.toUpperCase()))
  const inWorld = /^\/worlds\/:world\/([\w-]+)/.exec(path)
  return {
    operationId: method.toLowerCase() + named.join(''),
    summary,
    tags: [inWorld?.[1] ?? words[0]],
    ...(access === 'anyone' && { security: [] }),
    ...(access !== 'anyone' && access !== 'known' && { description: `Takes the ${access} role.` }),
    parameters: parametersOf(route),
    ...(body && { requestBody: { content: { 'application/json': { schema: inputSchema(body) } } } }),
    ...(upload && { requestBody: { description: `Up to ${Math.round(upload / 2 ** 20)} MB.`, content: FILE } }),
    responses: {
      [answer === null ? 204 : status]: {
        description: 'Done.',
        ...(answer && { content: answer === 'file' ? FILE : { 'application/json': { schema: answer } } }),
      },
      default: { $ref: '#/components/responses/Problem' },
    },
  }
}

function parametersOf({ path, query }: Route): object[] {
  const { properties = {}, required = [] } = query ? inputSchema(query) : {}
  return [
    ...[...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
  ]
}

function inputSchema(schema: z.ZodType): Schema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })
  return rest
}
