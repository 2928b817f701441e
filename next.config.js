/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  images: { unoptimized: true },
  turbopack: { root: import.meta.dirname },
  experimental: { authInterrupts: true },
  // `npm test` checks the types; a start should not wait for that.
  typescript: { ignoreBuildErrors: true },
};
