/** What a config imports from i18next-cli. */
export { defineConfig, recommendedAcceptedAttributes, recommendedAcceptedTags } from '../common/cli-contract';
