// scripts/bundle.js loads it as text.
declare module "*/banner.css" {
  const text: string;
  export default text;
}
