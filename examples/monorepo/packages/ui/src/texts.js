export { default as de } from '../locales/de/ui.json';
export { default as en } from '../locales/en/ui.json';
