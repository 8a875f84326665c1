/** What a manager may do. Lens sets the coin and tokens apart, and its API has deprecated the difference. */
export type Permissions = { post: boolean; profile: boolean; money: boolean };

/** Each manager permission, with its label and explanation. */
export const PERMISSIONS: [keyof Permissions, label: string, meaning: string][] = [
  [
    'post',
    'Post and interact',
    'Publish, edit and delete tracks, set their prices and payees, open your gated files, comment and follow. Give this only to someone you trust with your money too.',
  ],
  ['profile', 'Edit the profile', 'Change the name, bio, pictures and links.'],
  [
    'money',
    'Move money',
    'Spend and withdraw everything that the account holds. Leaving this off stops ordinary payments, but a manager who can post can make any call as your account, and may still reach its funds.',
  ],
];
