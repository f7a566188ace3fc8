/** Draws a `GroundMarks` over ground that is already lit, so that it shows under water and in shadow too. */
export const GROUND_MARKS = /* glsl */ `
uniform sampler2D cellMarks;
uniform vec3 markColours[6];

// 1 within a width in pixels of where the value is 0.
float lineAt(float value, float pixels) { return 1.0 - smoothstep(pixels - 1.0, pixels, abs(value) / max(fwidth(value), 1e-5)); }

// The same wherever the value is half way between two whole numbers.
float linesAt(float value, float pixels) { return 1.0 - smoothstep(pixels - 1.0, pixels, abs(fract(value) - 0.5) / max(fwidth(value), 1e-5)); }

// How much of the ground's own colour is kept in a muted picture.
float unmutedAt(vec2 at) {
  return max(smoothstep(0.3, 0.5, textureLod(cellMarks, at / GROUND_CELLS, 0.0).b), step(0.9, texelFetch(cellMarks, ivec2(at), 0).a));
}

vec3 withMarks(vec3 shown, vec2 at, vec3 place, float light) {
  vec2 washes = textureLod(cellMarks, (at + 0.5) / GROUND_CELLS, 0.0).rg;
  float region = textureLod(cellMarks, at / GROUND_CELLS, 0.0).b;
  int symbol = int(texelFetch(cellMarks, ivec2(at), 0).a * 3.0 + 0.5);
  float cellsToAPixel = max(length(fwidth(at)), 1e-5), near = 1.0 - smoothstep(0.2, 0.5, cellsToAPixel);
  float stripes = linesAt((place.x + place.y) * 0.5, 1.1) * (1.0 - smoothstep(0.2, 0.5, length(fwidth(place.xy))));

  float depth = max(washes.r, washes.g), washed = smoothstep(0.0, 0.12, depth);
  vec3 wash = washes.r >= washes.g ? markColours[0] : markColours[1];
  float climb = fwidth(place.z);
  float contour = linesAt(place.z, 1.15) * smoothstep(0.0005, 0.003, climb) * (1.0 - smoothstep(0.15, 0.4, climb));
  shown = mix(shown, wash * light, washed * (0.25 + 0.7 * depth) * (1.0 - 0.6 * region));
  shown = mix(shown, mix(wash, vec3(1.0), 0.55), washed * contour * 0.7);

  shown = mix(shown, markColours[2], max(smoothstep(0.4, 0.5, region) * (0.42 - 0.3 * near + 0.45 * stripes), lineAt(region - 0.45, 1.6)));

  vec2 fromMiddle = abs(fract(at) - 0.5);
  float reach = symbol == 1 ? max(fromMiddle.x, fromMiddle.y) : (fromMiddle.x + fromMiddle.y) * 0.85;
  float soft = cellsToAPixel * 0.5, within = 1.0 - smoothstep(0.42 - soft, 0.42 + soft, reach);
  float rim = smoothstep(0.33 - soft, 0.33 + soft, reach);
  float cover = symbol == 3 ? 0.08 + 0.2 * stripes : mix(0.8, within * mix(0.5, 1.0, rim), near);
  return symbol == 0 ? shown : mix(shown, markColours[2 + symbol], cover);
}
`
