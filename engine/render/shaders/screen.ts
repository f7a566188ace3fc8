import { ATMOSPHERE, PRECISION } from './common'

/** One triangle over the whole pane, at the far plane. */
export const SCREEN_VERTEX = /* glsl */ `${PRECISION}
in vec3 position;
out vec2 screen;

void main() {
  screen = position.xy;
  gl_Position = vec4(position.xy, 1.0, 1.0);
}
`

/** The sky, and the open sea beyond the world's edge. */
export const SKY_FRAGMENT = /* glsl */ `${PRECISION}
${ATMOSPHERE}
// From the middle of the pane to its right and top edges: at a distance of 1, or in metres if orthographic.
uniform vec3 paneRight, paneUp;
in vec2 screen;
out vec4 pixel;

void main() {
  vec3 offset = paneRight * screen.x + paneUp * screen.y;
  vec3 ray = normalize(forward + offset * (1.0 - orthographic));
  // Under the horizon of a dry world, a deepening haze that its edges stand out against.
  vec3 colour = mix(horizon, mix(horizon, zenith, 0.35) * 0.42, smoothstep(0.0, 0.9, -ray.z));
#ifdef ABOVE_HORIZON
  float height = max(ray.z, 0.0), sun = max(dot(ray, sunDirection), 0.0);
  colour = mix(zenith, colour, exp2(-5.5 * height));
  vec4 puffs = textureLod(noise, ray.xy / (height + 0.12) * 0.17 + seconds * 0.0007, 0.0);
  float cloud = smoothstep(0.62, 0.67, puffs.a * 0.62 + puffs.r * 0.26 + puffs.b * 0.12) * smoothstep(0.03, 0.2, height);
  colour += sunLight * (smoothstep(0.9992, 0.9996, sun) * 2.0 + smoothstep(0.85, 1.0, sun) * 0.12) * smoothstep(0.0, 0.06, height);
  colour = mix(colour, skyLight * 1.05 + sunLight * 0.65, cloud * 0.7);
#endif
#ifdef WATER
  vec3 origin = eye + offset * orthographic;
  if (ray.z < 0.0 && origin.z > waterLevel) {
    vec3 surface = origin + ray * ((waterLevel - origin.z) / ray.z);
    colour = inFog(throughWater(vec3(0.0), OPAQUE_DEPTH, surface, -ray), surface);
  }
#endif
  pixel = vec4(toDisplay(colour), 1.0);
}
`

/** Every atlas, side by side along the bottom of the pane. */
export const ATLAS_VIEW_FRAGMENT = /* glsl */ `${PRECISION}
uniform sampler2DArray atlases;
uniform float atlasCount, aspect;
in vec2 screen;
out vec4 pixel;

void main() {
  float side = min(0.5, aspect / atlasCount);
  vec2 at = (screen * 0.5 + 0.5) * vec2(aspect, 1.0) / side;
  if (at.y > 1.0 || at.x >= atlasCount) discard;
  vec4 texel = textureLod(atlases, vec3(fract(at.x), 1.0 - at.y, floor(at.x)), 0.0);
  float checker = mod(floor(at.x * 32.0) + floor(at.y * 32.0), 2.0);
  pixel = vec4(fract(at.x) > 0.995 ? vec3(0.6) : mix(vec3(0.09 + 0.04 * checker), texel.rgb, texel.a), 1.0);
}
`
