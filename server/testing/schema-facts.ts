// `prisma migrate diff` needs the schema engine, a download. So both sides are put into the same lines of text instead.

const COLUMN_TYPES: Record<string, string> = {
  String: 'text',
  Int: 'integer',
  BigInt: 'bigint',
  Float: 'double precision',
  Boolean: 'boolean',
  Bytes: 'bytea',
  Json: 'jsonb',
  DateTime: 'timestamp(3) without time zone',
}

/** A line for each enum, column, index and foreign key. */
export function factsOfSchema(schema: string): string[] {
  const blocks = [...schema.replace(/\/\/.*/g, '').matchAll(/^(model|enum) (\w+) \{([^}]*)\}/gm)]
  const models = new Set(blocks.filter(([, kind]) => kind === 'model').map(([, , name]) => name))
  return blocks.flatMap(([, kind, name, body]) => {
    const lines = body.trim().split(/\s*\n\s*/)
    return kind === 'enum' ? `${name}: ${lines.join(', ')}` : lines.flatMap((line) => factsOfLine(name, line, models))
  })
}

function factsOfLine(table: string, line: string, models: Set<string>): string[] {
  const [, index, columns] = /^@@(id|unique|index)\(\[(.*)\]\)/.exec(line) ?? []
  if (index) return [`${table} ${index} (${columns})`]

  const [, field, type, optional] = /^(\w+) +(\w+)(\?)?/.exec(line)!
  if (models.has(type)) {
    const [, from, to, onDelete] = /fields: \[(.*?)\], references: \[(.*?)\], onDelete: (\w+)/.exec(line) ?? []
    const actions = `ON UPDATE CASCADE ON DELETE ${onDelete?.replace('SetNull', 'SET NULL').toUpperCase()}`
    return from ? [`${table} FOREIGN KEY (${from}) REFERENCES ${type}(${to}) ${actions}`] : []
  }
  const fallback = /@default\((now\(\)|[^)]*)\)/
    .exec(line)?.[1]
    .replace('now()', 'CURRENT_TIMESTAMP')
    .replaceAll('"', '')
  return [
    `${table}.${field} ${COLUMN_TYPES[type] ?? type}${optional ?? ''}${fallback ? ` = ${fallback}` : ''}`,
    ...[...line.matchAll(/@(id|unique)\b/g)].map(([, kind]) => `${table} ${kind} (${field})`),
  ]
}

/** The same lines, with some names in double quotes. */
export const FACTS_OF_DATABASE = `
  WITH tables AS (
    SELECT oid, relname FROM pg_class
    WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace AND relname <> '_prisma_migrations'
  )
  SELECT typname || ': ' || string_agg(enumlabel, ', ' ORDER BY enumsortorder) AS fact
  FROM pg_enum JOIN pg_type ON pg_type.oid = enumtypid GROUP BY typname
  UNION ALL
  SELECT relname || '.' || attname || ' ' || format_type(atttypid, atttypmod)
    || CASE WHEN attnotnull THEN '' ELSE '?' END || coalesce(' = ' || regexp_replace(pg_get_expr(adbin, adrelid), '^''(.*)''::.*', '\\1'), '')
  FROM tables JOIN pg_attribute ON attrelid = tables.oid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
  WHERE attnum > 0 AND NOT attisdropped
  UNION ALL
  SELECT relname || CASE WHEN indisprimary THEN ' id ' WHEN indisunique THEN ' unique ' ELSE ' index ' END
    || substring(pg_get_indexdef(indexrelid) FROM '\\(.*\\)')
  FROM tables JOIN pg_index ON indrelid = tables.oid
  UNION ALL
  SELECT relname || ' ' || pg_get_constraintdef(pg_constraint.oid)
  FROM tables JOIN pg_constraint ON conrelid = tables.oid WHERE contype = 'f'`
