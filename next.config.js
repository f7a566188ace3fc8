/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  generateBuildId: () => process.env.NEXT_PUBLIC_BUILD ?? null,
  devIndicators: false,
  agentRules: false,
  // `npm test` checks types; doing it again would slow every first start.
  typescript: { ignoreBuildErrors: true },
  // Most pages are files made at build time, so loading all their code would only slow the start.
  experimental: { preloadEntriesOnStart: false },
  turbopack: { root: import.meta.dirname, resolveAlias: { zod: './app/zod-without-eval.ts' } },
}
