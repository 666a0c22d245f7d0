<?php
// Much quicker than MediaWiki's installer, which the tests need nothing else of.
$schema = file_get_contents( getenv( 'MW_INSTALL_PATH' ) . '/maintenance/sqlite/tables-generated.sql' );
$database = new SQLite3( getenv( 'WIKI_FOLDER' ) . '/moor.sqlite' );
$database->exec( "BEGIN; $schema; COMMIT" );
$database->exec( "INSERT INTO interwiki (iw_prefix, iw_url, iw_api, iw_wikiid, iw_local) VALUES
	('atlas', 'https://atlas.example/$1', '', '', 0), ('fr', 'https://fr.moor.example/wiki/$1', '', '', 0)" );
