/** Made by vite.config.ts from the scenarios in public/examples. */
declare module 'virtual:examples' {
  const examples: { path: string; title: string; description: string }[];
  export default examples;
}
