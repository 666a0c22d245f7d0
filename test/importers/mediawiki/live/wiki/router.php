<?php
// For `php -S`. What is not MediaWiki's own is a file in the wiki's folder.
$path = parse_url( $_SERVER['REQUEST_URI'], PHP_URL_PATH );
if ( !preg_match( '~^/(?:wiki/|w/(\w+\.php)(.*))~', $path, $match ) ) {
	return false;
}
$script = $match[1] ?? 'index.php';
$_SERVER['SCRIPT_NAME'] = "/w/$script";
$_SERVER['PATH_INFO'] = rawurldecode( $match[2] ?? '' );
require getenv( 'MW_INSTALL_PATH' ) . "/$script";
