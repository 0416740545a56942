/** What a config imports from i18next-cli. */
export function defineConfig<Config>(config: Config): Config {
  return config;
}
