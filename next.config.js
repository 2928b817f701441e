/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  images: { unoptimized: true },
  turbopack: { root: import.meta.dirname },
  experimental: {
    authInterrupts: true,
    // Otherwise Next writes copies of static pages into the installed package.
    isrFlushToDisk: false,
  },
  // `npm test` checks the types; a start should not wait for that.
  typescript: { ignoreBuildErrors: true },
};
