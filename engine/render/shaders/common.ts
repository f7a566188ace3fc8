export const PRECISION = /* glsl */ `
precision highp float;
precision highp int;
precision highp sampler2DArray;
precision highp sampler2DShadow;
precision highp usampler2D;
`

/** Light, shadow, water and fog. */
export const ATMOSPHERE = /* glsl */ `
uniform vec3 eye, forward, sunDirection, sunLight, skyLight, groundLight, zenith, horizon;
uniform vec2 fogRange;
// A pixel's size in metres: a fixed part, and a part that grows with distance.
uniform vec2 pixelSize;
uniform float orthographic, waterLevel, seconds;
uniform sampler2D noise;
uniform sampler2DShadow shadowMap;
uniform mat4 shadowMatrix;
// A texel in metres (0 with no shadows), and as a share of the map.
uniform vec2 shadowTexel;

// Close to the sRGB curve both ways, and far cheaper than pow in software.
vec3 toLinear(vec3 c) { return c * (c * (c * 0.305306011 + 0.682171111) + 0.012522878); }
// How much of its own colour this pixel keeps in a muted picture.
float unmuted = 0.0;

vec3 toDisplay(vec3 c) {
  c = clamp(c, 0.0, 1.0);
#ifdef MUTED
  float grey = dot(c, vec3(0.25, 0.65, 0.1));
  c = mix(mix(vec3(grey), c, 0.2) * vec3(0.33, 0.38, 0.52) * min(1.0, 0.35 + 1.5 * grey), c, unmuted);
#endif
  return max(1.226 * sqrt(c + 0.00045) - 0.026 - 0.2003 * c, 0.0);
}

vec3 towardsEye(vec3 place) { return orthographic > 0.5 ? -forward : normalize(eye - place); }

float shadowTap(vec3 at, vec2 aside) { return textureLod(shadowMap, vec3(at.xy + aside, at.z), 0.0); }

float sunShare(vec3 place, vec3 normal) {
  if (shadowTexel.x == 0.0) return 1.0;
  vec3 at = (shadowMatrix * vec4(place + (normal * 1.3 + sunDirection) * shadowTexel.x, 1.0)).xyz;
#ifdef SOFT_SHADOWS
  vec2 a = vec2(0.9, 0.35) * shadowTexel.y, b = vec2(-a.y, a.x);
  float share = 0.25 * (shadowTap(at, a) + shadowTap(at, -a) + shadowTap(at, b) + shadowTap(at, -b));
#else
  float share = shadowTap(at, vec2(0.0));
#endif
  vec3 fromMiddle = abs(at - 0.5);
  return mix(share, 1.0, smoothstep(0.44, 0.5, max(max(fromMiddle.x, fromMiddle.y), fromMiddle.z)));
}

vec3 lightOn(vec3 normal, float sun) {
  return mix(groundLight, skyLight, normal.z * 0.5 + 0.5) + sunLight * (max(dot(normal, sunDirection), 0.0) * sun);
}

const float OPAQUE_DEPTH = 6.0;

// Water is no surface of its own: whatever is under it is tinted by its depth, so the shoreline is exact to the pixel.
vec3 throughWater(vec3 bed, float depth, vec3 surface, vec3 toEye) {
  float perPixel = pixelSize.x + pixelSize.y * distance(surface, eye) / sqrt(max(toEye.z, 0.01));
  // Ripples flatten out where they would be smaller than a pixel.
  float near = 1.0 / (1.0 + perPixel * perPixel * 14.0);
  vec4 swell = textureLod(noise, surface.xy * 0.017 + seconds * vec2(0.011, 0.006), 0.0);
  vec4 chop = textureLod(noise, surface.yx * vec2(0.071, 0.043) - seconds * vec2(0.017, 0.009), 0.0);
  vec3 normal = normalize(vec3((swell.rg + chop.rg - 1.0) * (0.16 * near), 1.0));
  vec3 light = lightOn(vec3(0.0, 0.0, 1.0), 1.0);
  float deep = min(depth / OPAQUE_DEPTH, 1.0), clear = 1.0 - deep;
  vec3 body = mix(vec3(0.016, 0.135, 0.30), vec3(0.05, 0.47, 0.50), clear * clear) * light;
  vec3 colour = mix(body, bed * vec3(0.62, 0.92, 0.95), clear * clear * clear * clear * 0.8);
  float glance = 1.0 - max(dot(normal, toEye), 0.0);
  colour = mix(colour, mix(zenith, horizon, glance), 0.04 + 0.55 * glance * glance * glance * glance);
  colour += light * (0.05 * near * swell.a) * (1.0 - smoothstep(0.0, 0.035, abs(swell.b * 0.4 + chop.a * 0.6 - 0.62)));
  colour += sunLight * (0.35 * near) * smoothstep(0.9975, 0.9995, dot(normal, normalize(toEye + sunDirection)));
  float lap = depth + (chop.r - 0.5) * 0.1 + 0.03 * sin(seconds * 1.3 + swell.a * 6.0);
  float foam = 1.0 - smoothstep(0.04, 0.09, lap) + 0.35 * (1.0 - smoothstep(0.012, 0.035, abs(lap - 0.24)));
  return mix(colour, light * 0.92, min(foam, 1.0) * 0.8);
}

vec3 inFog(vec3 colour, vec3 place) {
  return mix(colour, horizon, smoothstep(fogRange.x, fogRange.y, distance(place, eye)));
}

vec3 seenFromEye(vec3 colour, vec3 place) {
#ifdef WATER
  float depth = waterLevel - place.z;
  if (depth > 0.0) {
    vec3 toEye = towardsEye(place);
    place += toEye * (depth / max(toEye.z, 0.001));
    colour = throughWater(colour, depth, place, toEye);
  }
#endif
  return toDisplay(inFog(colour, place));
}
`

/** Reads the layout that `mip-layout.ts` writes. A rect is the chain's corner, and the size of its first level. */
export const ATLAS = /* glsl */ `
uniform sampler2DArray atlases;

vec4 atlasLevel(vec4 rect, float atlas, int level, vec2 uv) {
  ivec2 first = ivec2(rect.zw);
  vec2 origin = level == 0 ? vec2(0.0) : vec2(first.x + 2, first.y - (first.y >> (level - 1)) + 3 * (level - 1));
  return textureLod(atlases, vec3((rect.xy + origin + 1.0 + uv * vec2(max(first >> level, 1))) / ATLAS_SIDE, atlas), 0.0);
}

// uv is from 0 to 1; its slopes across the screen are those from before it was wrapped.
vec4 sampleAtlas(vec4 rect, float atlas, vec2 uv, vec2 slopeX, vec2 slopeY, bool crisp) {
  vec2 across = slopeX * rect.zw, down = slopeY * rect.zw;
  float longer = max(dot(across, across), dot(down, down)), shorter = min(dot(across, across), dot(down, down));
  // Part way to the shorter side, or ground seen at a glance would be a blur.
  float lod = clamp(0.5 * log2(max(mix(shorter, longer, 0.4), 1e-12)), 0.0, floor(log2(max(rect.z, rect.w)) + 0.001));
  if (crisp && lod == 0.0) {
    // Hard texels, with edges one pixel wide so that they do not shimmer.
    vec2 texel = uv * rect.zw, edge = floor(texel + 0.5);
    uv = (edge + clamp((texel - edge) / max(abs(across) + abs(down), 1e-6), -0.5, 0.5)) / rect.zw;
  }
#ifdef ONE_LEVEL
  return atlasLevel(rect, atlas, int(lod + 0.5), uv);
#else
  return mix(atlasLevel(rect, atlas, int(lod), uv), atlasLevel(rect, atlas, int(ceil(lod)), uv), fract(lod));
#endif
}
`
