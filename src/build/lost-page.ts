/** The cache no longer holds a page as the last build had it. Only a full build can go on. */
export class LostPage extends Error {
  override name = 'LostPage';
}
