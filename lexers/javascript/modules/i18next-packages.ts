export const I18NEXT_PACKAGE = /^(?:@[^/]+\/)?(?:[\w-]+-)?i18next(?:-[\w-]+)?(?:\/|$)/;
