import { roleOf } from '../../src/model/roles';

const PATHS = {
  app: `src/contest.ts src/LatestNews.tsx src/SpeedTest.tsx src/speed_test.js src/Test.js src/TestSetup.tsx
    src/testing/Results.tsx src/features/testing/i18n.ts src/stories/StoryList.tsx src/user-stories.tsx
    src/fixtures/Match.vue src/features/mocks/List.tsx app/admin/tests/page.tsx src/chat/e2e/keys.ts
    src/components/test-function/Modal.tsx src/descriptors/spec/affinity.tsx apps/stories/src/i18n.ts
    locales/en/tests.json locales/en/test-data.json src/vendors/List.tsx`,
  test: `src/a.test.tsx src/a.spec.js src/a.cy.ts src/a.stories.svelte src/a.mock.ts src/deep/__tests__/a.ts
    src/__mocks__/a.ts .storybook/preview.tsx cypress/support/a.js e2e/a.ts apps/shop-e2e/src/a.ts test/a.js
    ../tests/a.js stories/Button.jsx testing/i18n.ts packages/ui/test/a.ts frontend/spec/a.js src/test/i18n.ts
    src/mocks/handlers.ts src/utils/testing/i18n.ts packages/a/integration-tests/b.ts src/setupTests.ts
    src/test-setup.ts jest.setup.js src/testing/test-utils.tsx src/pod/storyHelper.ts src/i18nForTests.js
    src/i18n-test.ts src/mockI18n.ts src/RowTestWrapper.svelte server/api_test.go src\\__tests__\\a.ts`,
  vendored: 'public/vendor/jquery.js third_party/a/b.mjs',
  generated: 'src/types.d.ts public/vendor/jquery.min.js js/lib-min.js src/__generated__/schema.ts',
};

it.each(Object.entries(PATHS))('tells the files whose role is %s', (role, paths) => {
  expect(paths.split(/\s+/).filter((path) => roleOf(path) !== role)).toEqual([]);
});

it('takes no folder above the root for one of tests', () => {
  expect(roleOf('/home/__tests__/shop/src/i18n.ts', '/home/__tests__/shop')).toBe('app');
});
