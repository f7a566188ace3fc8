import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { expectToSurviveDamage } from '../world/testing/damage'
import { listZip, MAX_ZIP_ENTRIES } from './zip'

const TEXT = new TextEncoder().encode('loom '.repeat(50))

const contents = (zip: Uint8Array) => Object.fromEntries(listZip(zip).map(({ name, read }) => [name, read()]))

/** A zip of one file, with its directory entry changed. */
function tampered(change: (entry: Buffer) => unknown, bytes: Uint8Array = TEXT): Uint8Array {
  const zip = Buffer.from(zipSync({ 'a.bin': bytes }))
  change(zip.subarray(zip.lastIndexOf('PK\x01\x02')))
  return zip
}

test('stored, deflated and empty files are read, and folders are not listed', () => {
  const zip = zipSync({ top: { 'é.txt': [TEXT, { level: 0 }] }, 'win\\b.txt': TEXT, empty: new Uint8Array() })
  expect(contents(zip)).toEqual({ 'top/é.txt': TEXT, 'win/b.txt': TEXT, empty: new Uint8Array() })
})

test('a name in the code page of Windows is read', () => {
  expect(listZip(tampered((entry) => (entry[46] = 0x82)))[0].name).toBe('é.bin')
})

test('a size in a ZIP64 record is read', () => {
  const size = new Uint8Array(BigUint64Array.of(BigInt(TEXT.length)).buffer)
  const zip = Buffer.from(zipSync({ a: [TEXT, { extra: { 2: size } }] }))
  const entry = zip.subarray(zip.lastIndexOf('PK\x01\x02'))
  entry.writeUInt32LE(0xffffffff, 24)
  // fflate will not write a record with ZIP64's own id.
  entry[47] = 1
  expect(contents(zip)).toEqual({ a: TEXT })
})

test.each([
  ['is cut short', zipSync({ a: TEXT }).slice(0, -30), /damaged or cut short/],
  ['declares gigabytes', tampered((entry) => entry.writeUInt32LE(2 ** 31, 24)), /2048 MB, and the limit is 512/],
  [
    'holds more than it declares',
    tampered((entry) => entry.writeUInt32LE(9, 24), new Uint8Array(1e6)),
    /"a.bin".*damaged/,
  ],
  ['has a wrong checksum', tampered((entry) => entry[16]++), /"a.bin" in the zip is damaged/],
  ['needs a password', tampered((entry) => (entry[8] |= 1)), /password/],
  ['uses LZMA', tampered((entry) => (entry[10] = 14)), /method 14/],
  ['has a path that climbs out', zipSync({ 'a/../../b': TEXT }), /leads outside/],
])('a zip that %s is refused', (_, zip, message) => expect(() => contents(zip)).toThrow(message))

test('a zip of too many files is refused', () => {
  const zip = Buffer.from(zipSync({ a: TEXT }))
  zip.writeUInt16LE(MAX_ZIP_ENTRIES + 1, zip.length - 12)
  expect(() => listZip(zip)).toThrow(/10001 files/)
})

test('a damaged zip is read or refused', () =>
  expectToSurviveDamage(zipSync({ a: TEXT, b: [TEXT, { level: 0 }] }), contents, { runs: 1000 }))
