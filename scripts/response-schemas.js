import { join } from 'node:path'
import ts from 'typescript'
import { ROOT } from './run.js'
import { schemaWriter } from './type-schemas.js'

/**
 * The JSON Schema of what each route answers, from its handler's type, so that the OpenAPI document cannot drift from
 * the code. Keys are as `GET /worlds/:world`. `null` is no content, and `'file'` a response that the handler makes itself.
 */
export function responseSchemas() {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, incremental: false }, ROOT)
  const program = ts.createProgram([join(ROOT, 'server/api/routes.ts')], options)
  const checker = program.getTypeChecker()
  const { schemaOf, components } = schemaWriter(checker)
  const responses = {}

  function visit(node) {
    if (!ts.isCallExpression(node) || node.expression.getText() !== 'route') return ts.forEachChild(node, visit)
    const definition = checker.getTypeAtLocation(node.arguments[0])
    const field = (name) => checker.getTypeOfSymbol(definition.getProperty(name))
    const texts = (name) => (field(name).isUnion() ? field(name).types : [field(name)]).map(({ value }) => value)
    const answer = checker.getAwaitedType(field('handle').getCallSignatures()[0].getReturnType())
    const empty = answer.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined)
    const own = answer.getProperty('arrayBuffer') && answer.getProperty('headers')
    for (const method of texts('method'))
      for (const path of texts('path')) responses[`${method} ${path}`] = empty ? null : own ? 'file' : schemaOf(answer)
  }
  for (const file of program.getSourceFiles()) if (/server\/api\/[\w-]+-routes\.ts$/.test(file.fileName)) visit(file)
  return { responses, components }
}
