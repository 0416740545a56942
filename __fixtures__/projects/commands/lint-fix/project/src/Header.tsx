import { useTranslation } from 'react-i18next';

export function Header({ user }: Props) {
  const { t } = useTranslation();
  return (
    <header aria-label="Main menu">
      <p>Welcome back, {user.name}!</p>
      <button>{t('header.log_out')}</button>
    </header>
  );
}
