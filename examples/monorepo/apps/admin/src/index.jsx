import { Dialog } from '@acme/ui';
import { useTranslation } from 'react-i18next';
import './i18n';

export function Ban() {
  const { t } = useTranslation();
  return (
    <Dialog title={t('ban')}>
      <button>{t('ui:close')}</button>
    </Dialog>
  );
}
