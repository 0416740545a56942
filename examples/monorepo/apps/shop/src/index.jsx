import { Dialog } from '@acme/ui';
import { useTranslation } from 'react-i18next';
import './i18n';

export function Checkout() {
  const { t } = useTranslation();
  return (
    <Dialog title={t('pay')}>
      <p>{t('shipping', 'Shipping is free')}</p>
      <button>{t('ui:retry', 'Try again')}</button>
    </Dialog>
  );
}
