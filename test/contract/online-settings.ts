export const ONLINE_SETTINGS = []
