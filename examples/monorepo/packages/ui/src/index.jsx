import { useTranslation } from 'react-i18next';

export function Dialog({ title, children }) {
  const { t } = useTranslation('ui');
  return (
    <dialog aria-label={title}>
      {children}
      <button>{t('ok')}</button>
    </dialog>
  );
}
