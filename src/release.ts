/** The version in package.json, for code that cannot read that file. A test keeps the two equal. */
export const RELEASE = '0.1.0'
