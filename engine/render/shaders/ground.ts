import { ATLAS, ATMOSPHERE, PRECISION } from './common'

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
  float cliff = blends * (1.0 - smoothstep(0.645, 0.675, slope.z + (grain.r * 0.09 + grain.b * 0.04) * square.z));
  float gloss = 0.0;

#ifdef TEXTURED
  uvec4 entry = texelFetch(cellTable, ivec2(cell), 0);
  vec4 traits = vec4(ivec4((entry.zzzz >> uvec4(0, 8, 16, 24)) & uvec4(255, 255, 255, 127)));
  bool crisp = entry.z >= 0x80000000u;
  float copies = uintBitsToFloat(entry.w);
  vec2 flipped = vec2(place.x, -place.y);
  vec2 uv = fract(flipped * copies), slopeX = dFdx(flipped) * copies, slopeY = dFdy(flipped) * copies;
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

  // Cliffs are bare rock, in leaning beds that fade with distance, and half faceted like the models.
  vec3 facet = normalize(cross(dFdx(place), dFdy(place)));
  float beds = place.z * 0.21 + (place.x + place.y * 0.6) * 0.035 + grain.a * 0.35;
  float bed = fract(floor(beds) * 0.382) - 0.5 + (fract(beds) - 0.5) * 0.45;
  paint = mix(paint, vec3(0.545, 0.525, 0.505) + vec3(0.085, 0.075, 0.055) * (bed * square.z), cliff);
  normal = normalize(mix(normal, slope + facet, cliff));

  float sun = sunShare(place, slope);
  vec3 colour = mix(toLinear(clamp(paint, 0.0, 1.0)), groundTint.rgb, groundTint.a) * lightOn(normal, sun);
#ifdef SURFACE_MAPS
  float facing = max(dot(normal, normalize(towardsEye(place) + sunDirection)), 0.0);
  colour += sunLight * (sun * gloss * gloss * pow(facing, 4.0 + 90.0 * gloss * gloss));
#endif
  pixel = vec4(seenFromEye(colour, place), 1.0);
}
#endif
`
