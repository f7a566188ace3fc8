import ts from 'typescript'
import { ROOT } from './run.js'

const { TypeFlags, SymbolFlags } = ts

/** Turns TypeScript's types into JSON Schema. Those of ours that have a name are gathered in `components`. */
export function schemaWriter(checker) {
  const components = {}
  const names = new Map()
  const open = new Set()

  function schemaOf(type) {
    const symbol = type.aliasSymbol ?? type.getSymbol()
    const generic = type.aliasTypeArguments ?? type.typeArguments
    const ours = symbol?.declarations?.every(
      (node) => !node.getSourceFile().fileName.includes('/node_modules/', ROOT.length),
    )
    if (!ours || generic?.length || !/^[A-Z]\w+$/.test(symbol.name)) return inline(type)
    if (!names.has(type)) {
      let name = symbol.name
      for (let count = 2; name in components; count++) name = symbol.name + count
      names.set(type, name)
      components[name] = {}
      components[name] = { ...descriptionOf(symbol), ...inline(type) }
    }
    return { $ref: `#/components/schemas/${names.get(type)}` }
  }

  function inline(type) {
    // A type with no name that holds itself.
    if (open.has(type)) return {}
    open.add(type)
    const schema = spellOut(type)
    open.delete(type)
    return schema
  }

  function spellOut(type) {
    if (type.isLiteral()) return { const: type.value }
    if (type.flags & TypeFlags.BooleanLike && !type.isUnion()) return { const: checker.typeToString(type) === 'true' }
    if (type.flags & TypeFlags.StringLike || type.getSymbol()?.name === 'Date') return { type: 'string' }
    if (type.flags & TypeFlags.NumberLike) return { type: 'number' }
    if (type.flags & TypeFlags.Null) return { type: 'null' }
    if (type.isUnion()) return unionOf(type)
    if (checker.isArrayType(type)) return { type: 'array', items: schemaOf(checker.getTypeArguments(type)[0]) }
    if (checker.isTupleType(type)) return { type: 'array', prefixItems: checker.getTypeArguments(type).map(schemaOf) }
    return type.flags & (TypeFlags.Object | TypeFlags.Intersection) ? objectOf(type) : {}
  }

  function unionOf(type) {
    const members = type.types.filter(({ flags }) => !(flags & TypeFlags.Undefined)).map(schemaOf)
    const values = members.flatMap((member) => ('const' in member ? [member.const] : []))
    const boolean = values.includes(true) && values.includes(false)
    const listed = values.filter((value) => !boolean || typeof value !== 'boolean')
    const anyOf = [
      ...(boolean ? [{ type: 'boolean' }] : []),
      ...(listed.length > 0 ? [{ enum: listed }] : []),
      ...members.filter((member) => !('const' in member)),
    ]
    return anyOf.length === 1 ? anyOf[0] : { anyOf }
  }

  function objectOf(type) {
    const [properties, required] = [{}, []]
    for (const property of type.getProperties()) {
      const value = checker.getTypeOfSymbol(property)
      if (value.flags & TypeFlags.Undefined) continue
      properties[property.name] = { ...descriptionOf(property), ...schemaOf(value) }
      const mayLack = value.isUnion() && value.types.some(({ flags }) => flags & TypeFlags.Undefined)
      if (!(property.flags & SymbolFlags.Optional) && !mayLack) required.push(property.name)
    }
    const others = type.getStringIndexType()
    return { type: 'object', properties, required, ...(others && { additionalProperties: schemaOf(others) }) }
  }

  function descriptionOf(symbol) {
    const description = ts.displayPartsToString(symbol.getDocumentationComment(checker))
    return description ? { description } : {}
  }

  return { schemaOf, components }
}
