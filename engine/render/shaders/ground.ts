import { ATLAS, ATMOSPHERE, PRECISION } from './common'
import { GROUND_MARKS } from './ground-marks'

export const GROUND_VERTEX = /* glsl */ `${PRECISION}
uniform mat4 viewProjection;
in vec3 position, normal;
out vec3 place, smoothNormal;

void main() {
  place = position;
  smoothNormal = normal;
  gl_Position = viewProjection * vec4(position, 1.0);
}
`

export const GROUND_FRAGMENT = /* glsl */ `${PRECISION}
in vec3 place, smoothNormal;
out vec4 pixel;

#ifdef DEPTH_ONLY
void main() { pixel = vec4(1.0); }
#else
${ATMOSPHERE}
${ATLAS}
// The square's south-west corner, and cells to a metre.
uniform vec3 square;
uniform vec4 groundTint;
uniform sampler2D cellColours;
uniform usampler2D cellTable;
#ifdef MARKED
${GROUND_MARKS}
#endif

vec4 unpackRect(uvec2 pair) { return vec4(ivec4(pair.x & 0xffffu, pair.x >> 16, pair.y & 0xffffu, pair.y >> 16)); }

void main() {
  vec4 grain = textureLod(noise, place.xy / 14.0, 0.0) - 0.5;
  vec3 slope = normalize(smoothNormal), normal = slope;
  vec2 cell = (place.xy - square.xy) * square.z + 1.0;

  float blends = 1.0;
#ifdef CRISP_CELLS
  blends = texelFetch(cellColours, ivec2(cell), 0).a;
#endif
  // Ground is looked up a little to one side, by noise, so that borders wander instead of following the grid.
  cell += grain.rg * (0.8 * blends * square.z);
  vec2 between = blends > 0.5 ? smoothstep(0.22 * square.z, 1.0 - 0.22 * square.z, fract(cell - 0.5)) + floor(cell - 0.5) : floor(cell);
  vec3 paint = textureLod(cellColours, (between + 0.5) / GROUND_CELLS, 0.0).rgb;
  // Fine detail fades as pixels grow, smoothly, so that it shows no step from one level of detail to the next.
  float fine = max(0.0, 1.0 - 0.9 * (pixelSize.x + pixelSize.y * distance(place, eye)));
  float cliff = blends * (1.0 - smoothstep(0.645, 0.675, slope.z + (grain.r * 0.06 + grain.a * 0.05) * fine));
  float gloss = 0.0;

#ifdef TEXTURED
  uvec4 entry = texelFetch(cellTable, ivec2(cell), 0);
  vec4 traits = vec4(ivec4((entry.zzzz >> uvec4(0, 8, 16, 24)) & uvec4(255, 255, 255, 127)));
  bool crisp = entry.z >= 0x80000000u;
  float copies = uintBitsToFloat(entry.w);
  vec2 flipped = vec2(place.x, -place.y);
  vec2 slopeX = dFdx(flipped) * copies, slopeY = dFdy(flipped) * copies;
#ifdef CRISP_CELLS
  // On a tile's very edge, rounding could otherwise pick this tile's texture and the next one's place in it.
  if (blends < 0.5) flipped = (square.xy + (floor(cell) - 1.0 + clamp(fract(cell), 0.002, 0.998)) / square.z) * vec2(1.0, -1.0);
#endif
  vec2 uv = fract(flipped * copies);
  if (entry.y != 0u) paint += sampleAtlas(unpackRect(entry.xy), traits.w, uv, slopeX, slopeY, crisp).rgb - traits.rgb / 255.0;
#ifdef SURFACE_MAPS
  uvec4 maps = texelFetch(cellTable, ivec2(cell) + ivec2(0, GROUND_CELLS), 0);
  if (maps.y != 0u) {
    vec3 bump = sampleAtlas(unpackRect(maps.xy), traits.w, uv, slopeX, slopeY, crisp).rgb * 2.0 - 1.0;
    vec3 east = normalize(vec3(slope.z + 1e-4, 0.0, -slope.x));
    normal = mat3(east, cross(slope, east), slope) * bump;
  }
  if (maps.w != 0u) gloss = (1.0 - sampleAtlas(unpackRect(maps.zw), traits.w, uv, slopeX, slopeY, crisp).g) * (1.0 - cliff);
#endif
#endif

  // Cliffs are bare rock: leaning beds, each broken into slabs that face their own way, like the facets of the models.
  float beds = place.z * 0.3 + (place.x - place.y * 0.6) * 0.07 + grain.a * 0.35;
  float bed = floor(beds);
  float slab = floor((place.x * 0.8 + place.y * 0.6) * 0.27 + bed * 0.618 + abs(fract(beds) - 0.4) * 0.7 + grain.a * 0.2);
  vec3 chance = (fract(vec3(0.754, 0.569, 0.382) * slab + vec3(0.245, 0.838, 0.682) * (bed + slab * bed)) - 0.5) * fine;
  paint = mix(paint, vec3(0.55, 0.535, 0.515) + vec3(0.075, 0.066, 0.052) * chance.z, cliff);
  normal = normalize(mix(normal, slope + vec3(chance.xy * 0.55, (fract(beds) - 0.5) * 0.3 * fine), cliff));

  float sun = sunShare(place, slope);
  vec3 colour = mix(toLinear(clamp(paint, 0.0, 1.0)), groundTint.rgb, groundTint.a) * lightOn(normal, sun);
#ifdef SURFACE_MAPS
  float facing = max(dot(normal, normalize(towardsEye(place) + sunDirection)), 0.0);
  colour += sunLight * (sun * gloss * gloss * pow(facing, 4.0 + 90.0 * gloss * gloss));
#endif
#ifdef MARKED
  vec2 at = (place.xy - square.xy) * square.z + 1.0;
  unmuted = unmutedAt(at);
  float light = 0.58 + 0.45 * max(dot(slope, sunDirection), 0.0) * (0.4 + 0.6 * sun);
  pixel = vec4(withMarks(seenFromEye(colour, place), at, place, light), 1.0);
#else
  pixel = vec4(seenFromEye(colour, place), 1.0);
#endif
}
#endif
`
