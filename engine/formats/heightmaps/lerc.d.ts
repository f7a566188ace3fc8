declare module 'lerc' {
  interface PixelBlock {
    pixels: (Int32Array<ArrayBuffer> | Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>)[]
    /** 0 for each pixel that has no value. */
    mask?: Uint8Array | null
  }
  const Lerc: { decode(bytes: ArrayBuffer, options: { returnPixelInterleavedDims: boolean }): PixelBlock }
  export default Lerc
}
