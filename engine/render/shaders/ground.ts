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
uniform vec3 square, groundTint;
uniform sampler2D cellColours, groundTable;
uniform usampler2D cellSlots;

void main() {
  vec4 grain = texture(noise, place.xy / 14.0);
  vec3 normal = normalize(smoothNormal);
  vec2 cell = (place.xy - square.xy) * square.z + 1.0;

  float blends = 1.0;
#ifdef CRISP_CELLS
  blends = texelFetch(cellColours, ivec2(cell), 0).a;
#endif
  // Ground is looked up a little to one side, by noise, so that borders wander instead of following the grid.
  cell += (grain.rg - 0.5) * (0.9 * blends * square.z);
  vec2 between = blends > 0.5 ? smoothstep(0.12, 0.88, fract(cell - 0.5)) + floor(cell - 0.5) : floor(cell);
  vec3 paint = textureLod(cellColours, (between + 0.5) / GROUND_CELLS, 0.0).rgb;
  float cliff = blends * smoothstep(0.72, 0.62, normal.z + (grain.a - 0.5) * 0.08);
  float gloss = 0.0;

#ifdef TEXTURED
  int slot = int(texelFetch(cellSlots, ivec2(cell), 0).r);
  ivec2 entry = ivec2(slot % TABLE_COLUMNS * 5, slot / TABLE_COLUMNS);
  vec4 rect = texelFetch(groundTable, entry, 0);
  vec4 traits = texelFetch(groundTable, entry + ivec2(1, 0), 0);
  vec2 flipped = vec2(place.x, -place.y);
  vec2 uv = fract(flipped * traits.y), slopeX = dFdx(flipped) * traits.y, slopeY = dFdy(flipped) * traits.y;
  if (rect.z > 0.0)
    paint += sampleAtlas(rect, traits.x, uv, slopeX, slopeY, traits.z > 0.5).rgb - texelFetch(groundTable, entry + ivec2(2, 0), 0).rgb;
#ifdef SURFACE_MAPS
  vec4 normalRect = texelFetch(groundTable, entry + ivec2(3, 0), 0), roughnessRect = texelFetch(groundTable, entry + ivec2(4, 0), 0);
  if (normalRect.z > 0.0) {
    vec3 bump = sampleAtlas(normalRect, traits.x, uv, slopeX, slopeY, traits.z > 0.5).rgb * 2.0 - 1.0;
    vec3 east = normalize(vec3(normal.z, 0.0, -normal.x));
    normal = normalize(mix(mat3(east, cross(normal, east), normal) * bump, normal, cliff));
  }
  if (roughnessRect.z > 0.0) gloss = (1.0 - sampleAtlas(roughnessRect, traits.x, uv, slopeX, slopeY, traits.z > 0.5).g) * (1.0 - cliff);
#endif
#endif

  // Cliffs are bare rock in strata, and faceted like the models.
  vec3 facet = normalize(cross(dFdx(place), dFdy(place)));
  float strata = abs(fract(place.z * 0.23 + grain.a * 0.3) - 0.5) * 2.0;
  paint = mix(paint, mix(vec3(0.49, 0.465, 0.45), vec3(0.575, 0.545, 0.51), smoothstep(0.3, 0.7, strata)), cliff);
  float sun = sunShare(place, normalize(smoothNormal));
  normal = normalize(mix(normal, facet, cliff * 0.6));

  vec3 colour = toLinear(clamp(paint, 0.0, 1.0)) * groundTint * lightOn(normal, sun);
#ifdef SURFACE_MAPS
  float facing = max(dot(normal, normalize(towardsEye(place) + sunDirection)), 0.0);
  colour += sunLight * (sun * gloss * gloss * pow(facing, 4.0 + 90.0 * gloss * gloss));
#endif
  pixel = vec4(seenFromEye(colour, place), 1.0);
}
#endif
`
