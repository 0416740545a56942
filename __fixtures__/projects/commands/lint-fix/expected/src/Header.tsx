import { useTranslation } from 'react-i18next';

export function Header({ user }: Props) {
  const { t } = useTranslation();
  return (
    <header aria-label={t('header.main_menu')}>
      <p>{t('header.welcome_back', { name: user.name })}</p>
      <button>{t('header.log_out')}</button>
    </header>
  );
}
