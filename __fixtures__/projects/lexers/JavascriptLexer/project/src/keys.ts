export const SAVE = 'actions.save';
