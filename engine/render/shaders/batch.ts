import { ATLAS, ATMOSPHERE, PRECISION } from './common'

export const BATCH_VERTEX = /* glsl */ `${PRECISION}
uniform mat4 viewProjection;
in vec3 position;
in vec4 row0, row1, row2, tint;
out vec3 place;
out vec4 shade;
#ifdef LIT
in vec3 normal;
out vec3 facing;
#endif
#ifdef COLOURED
in vec3 colour;
#endif
#ifdef TEXTURED
in vec2 uv;
out vec2 texel;
#endif
#ifdef SKINNED
in vec4 joints, weights;
in float frame;
uniform sampler2D poses;

vec4 poseRow(float row) {
  vec2 size = vec2(textureSize(poses, 0));
  vec4 columns = (joints * 3.0 + row + 0.5) / size.x;
  float line = (frame + 0.5) / size.y;
  return textureLod(poses, vec2(columns.x, line), 0.0) * weights.x + textureLod(poses, vec2(columns.y, line), 0.0) * weights.y
    + textureLod(poses, vec2(columns.z, line), 0.0) * weights.z + textureLod(poses, vec2(columns.w, line), 0.0) * weights.w;
}
#endif
#if defined(OVERLAY) || defined(VIVID)
uniform vec3 eye, forward;
uniform float orthographic;
#endif

void main() {
  mat3x4 placement = mat3x4(row0, row1, row2);
  vec4 local = vec4(position, 1.0);
#ifdef SKINNED
  mat3x4 pose = mat3x4(poseRow(0.0), poseRow(1.0), poseRow(2.0));
  local.xyz = local * pose;
#endif
  place = local * placement;

#ifdef LIT
  vec4 direction = vec4(normal, 0.0);
#ifdef SKINNED
  direction.xyz = direction * pose;
#endif
  facing = direction * placement;
#endif
  shade = tint;
#if defined(COLOURED) && defined(VIVID)
  shade.rgb *= 0.25 + 1.15 * sqrt(dot(colour, vec3(0.33)));
#elif defined(COLOURED)
  shade.rgb *= colour;
#endif
#ifdef TEXTURED
  texel = uv;
#endif
#ifdef WHERE_HIDDEN
  place += orthographic > 0.5 ? -forward : normalize(eye - place);
#elif defined(OVERLAY)
  // Drawn a little nearer along the line of sight: it stays where it is on screen, and clears the ground under it.
  place += orthographic > 0.5 ? -forward * 2.0 : (eye - place) * 0.012;
#elif defined(VIVID)
  place += orthographic > 0.5 ? -forward * 0.2 : (eye - place) * 0.002;
#endif
  gl_Position = viewProjection * vec4(place, 1.0);
}
`

export const BATCH_FRAGMENT = /* glsl */ `${PRECISION}
${ATMOSPHERE}
in vec3 place;
in vec4 shade;
out vec4 pixel;
#ifdef LIT
in vec3 facing;
#endif
#ifdef TEXTURED
${ATLAS}
in vec2 texel;
uniform vec4 textureRect;
// Its atlas, whether it is crisp, and how u and v wrap: 0 repeats, 1 clamps, 2 mirrors.
uniform vec4 textureTraits;
uniform float cutoff;

float wrapped(float along, float mode) {
  return mode < 0.5 ? fract(along) : mode < 1.5 ? clamp(along, 0.0, 1.0) : 1.0 - abs(mod(along, 2.0) - 1.0);
}
#endif

void main() {
  vec4 colour = shade;
#ifdef TEXTURED
  vec2 slopeX = dFdx(texel), slopeY = dFdy(texel);
  if (textureRect.z > 0.0) {
    vec2 uv = vec2(wrapped(texel.x, textureTraits.z), wrapped(texel.y, textureTraits.w));
    vec4 sampled = sampleAtlas(textureRect, textureTraits.x, uv, slopeX, slopeY, textureTraits.y > 0.5);
#ifdef CUT_OUT
    if (sampled.a < cutoff) discard;
    sampled.a = 1.0;
#endif
#ifndef VIVID
    colour *= vec4(toLinear(sampled.rgb), sampled.a);
#endif
  }
#endif
#ifndef TRANSPARENT
  colour.a = 1.0;
#endif
#ifdef LIT
  vec3 normal = normalize(gl_FrontFacing ? facing : -facing);
#ifdef VIVID
  // The same at any hour, and brighter towards its outline, which is what shows of a see-through one.
  float edge = 1.0 - abs(dot(normal, towardsEye(place)));
  float light = 0.36 + 0.16 * normal.z + 0.68 * max(dot(normal, sunDirection), 0.0) + 0.35 * edge * edge;
  pixel = vec4(toDisplay(colour.rgb * light), mix(colour.a, 1.0, edge * edge * 0.8));
#else
  pixel = vec4(seenFromEye(colour.rgb * lightOn(normal, sunShare(place, normal)), place), colour.a);
#endif
#else
  pixel = vec4(toDisplay(colour.rgb), colour.a);
#endif
}
`
