<?php
// A throw-away German wiki in the folder WIKI_FOLDER. It is private while a file "private" lies there.
$folder = getenv( 'WIKI_FOLDER' );
error_reporting( E_ALL & ~E_DEPRECATED & ~E_USER_DEPRECATED );

$wgSitename = 'Moorwiki';
$wgLanguageCode = 'de';
$wgServer = 'http://' . ( $_SERVER['HTTP_HOST'] ?? '127.0.0.1' );
$wgScriptPath = '/w';
$wgArticlePath = '/wiki/$1';
$wgRightsText = 'CC BY-SA 4.0';
$wgRightsUrl = 'https://licences.example/by-sa';
$wgSecretKey = 'only for tests';
$wgPasswordDefault = 'B';
$wgPingback = false;
$wgEnableEmail = false;
$wgJobRunRate = 0;
$wgDisableSearchUpdate = true;
$wgRateLimits = [];

$wgDBtype = 'sqlite';
$wgDBname = 'moor';
$wgSQLiteDataDir = $folder;
$wgDBservers = [ [
	'type' => 'sqlite', 'dbname' => $wgDBname, 'dbDirectory' => $folder, 'load' => 1,
	'host' => '', 'user' => '', 'password' => '', 'variables' => [ 'synchronous' => 'OFF' ],
] ];
$wgCacheDirectory = getenv( 'WIKI_CACHE' );
$wgLocalisationCacheConf['store'] = 'array';
$wgSessionCacheType = CACHE_DB;
$wgUseDatabaseMessages = false;

$wgEnableUploads = true;
$wgUploadDirectory = "$folder/images";
$wgUploadPath = '/images';
$wgForeignFileRepos[] = [
	'class' => FileRepo::class, 'name' => 'shared', 'directory' => "$folder/shared", 'url' => '/shared', 'hashLevels' => 0,
];
$wgNamespaceAliases['Kniff'] = NS_HELP;

foreach ( [ 'move', 'movefile', 'delete', 'deleterevision', 'upload', 'reupload' ] as $right ) {
	$wgGroupPermissions['*'][$right] = true;
}
// The reader is shown hidden revisions, as an administrator is.
$wgGroupPermissions['user']['deletedtext'] = $wgGroupPermissions['user']['deletedhistory'] = true;
if ( file_exists( "$folder/private" ) ) {
	$wgGroupPermissions['*']['read'] = false;
	$wgUploadPath = '/w/img_auth.php';
}

wfLoadSkin( 'MonoBook' );
$wgDefaultSkin = 'monobook';
wfLoadExtensions( [ 'Cite', 'ParserFunctions', 'Scribunto' ] );
$wgScribuntoDefaultEngine = 'luasandbox';

// Stand-ins for extensions that Debian lacks.
$wgHooks['ParserFirstCallInit'][] = static function ( Parser $parser ) {
	$parser->setHook( 'infobox', static fn () => '' );
	$parser->setHook( 'signpost', static fn ( $text, $args, $parser ) =>
		'<ul><li>' . $parser->recursiveTagParse( "To [[$text]]" ) . '</li></ul><script>alert(1)</script>' );
};
$wgHooks['GetExtendedMetadata'][] = static function ( array &$metadata, File $file ) {
	if ( !$file->isLocal() ) {
		$metadata['Artist'] = [ 'value' => '<a href="https://people.example/">A *painter*</a>' ];
		$metadata['LicenseShortName'] = [ 'value' => 'CC0' ];
	}
};
