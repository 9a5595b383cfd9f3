/** Where in the web app an issuer sends the browser back to. */
export const CALLBACK_PATH = '/auth/callback';

export const SCOPE = 'openid email profile';
