<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="de">
  <page>
    <title>Hauptseite</title>
    <ns>0</ns>
    <revision>
      <timestamp>2020-01-01T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">Welcome to the moor. See [[Newt]], [[Kniff:Boots|the boots]] and [[atlas:Fen]].
[[fr:Accueil]]

[[Bild:Newt.png|mini|A newt]] [[Datei:Heron.png]] [[Datei:Nowhere.png]]</text>
    </revision>
  </page>
  <page>
    <title>Newt</title>
    <ns>0</ns>
    <revision>
      <timestamp>2020-01-02T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">First draft.</text>
    </revision>
    <revision>
      <timestamp>2020-01-03T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">A phone number that was hidden later.</text>
    </revision>
    <revision>
      <timestamp>2020-01-04T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">{{Shout|newts|end=!}} live in {{#wechsle:b|a=sand|b=mud}}.&lt;ref&gt;{{Shout|a source}}&lt;/ref&gt; {{Here}}

{{Beast|name=Newt|legs=2}}

[[Kategorie:Beasts]]</text>
    </revision>
  </page>
  <page>
    <title>Toad</title>
    <ns>0</ns>
    <revision>
      <timestamp>2020-01-05T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">{{Shout|newts|end=!}} fear toads. {{Here}} {{Shout|{{#invoke:Text|twice|a{{!}}b}}}}

&lt;signpost&gt;Newt&lt;/signpost&gt;</text>
    </revision>
  </page>
  <page>
    <title>Eft</title>
    <ns>0</ns>
    <revision>
      <timestamp>2020-01-06T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">#WEITERLEITUNG [[Newt]]</text>
    </revision>
  </page>
  <page>
    <title>Bog</title>
    <ns>0</ns>
    <revision>
      <timestamp>2020-01-07T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">{{Plain|wet}} {{#invoke:Text|broken|kept}} {{#invoke:Text|hostile}} The page Toad is {{SEITENGRÖSSE:Toad}} bytes long.</text>
    </revision>
  </page>
  <page>
    <title>Peat</title>
    <ns>0</ns>
    <revision>
      <timestamp>2020-01-08T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">It burns.</text>
    </revision>
  </page>
  <page>
    <title>Hilfe:Boots</title>
    <ns>12</ns>
    <revision>
      <timestamp>2020-01-09T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">Wear them.</text>
    </revision>
  </page>
  <page>
    <title>Datei:Newt.png</title>
    <ns>6</ns>
    <revision>
      <timestamp>2020-01-10T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">{{Information|author=[[User:Warden|The warden]]}}
== Lizenz ==
{{self|cc-by-4.0}}</text>
    </revision>
  </page>
  <page>
    <title>Vorlage:Plain</title>
    <ns>10</ns>
    <revision>
      <timestamp>2020-01-11T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">It is {{{1}}}.</text>
    </revision>
  </page>
  <page>
    <title>Vorlage:Shout</title>
    <ns>10</ns>
    <revision>
      <timestamp>2020-01-12T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">{{#invoke:Text|shout}}</text>
    </revision>
  </page>
  <page>
    <title>Vorlage:Here</title>
    <ns>10</ns>
    <revision>
      <timestamp>2020-01-13T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">{{#invoke:Place|here}}</text>
    </revision>
  </page>
  <page>
    <title>Vorlage:Beast</title>
    <ns>10</ns>
    <revision>
      <timestamp>2020-01-14T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <text xml:space="preserve">&lt;infobox&gt;&lt;title source="name"/&gt;&lt;data source="legs"&gt;&lt;label&gt;Legs&lt;/label&gt;&lt;format&gt;{{#invoke:Count|double|{{{legs}}}}}&lt;/format&gt;&lt;/data&gt;&lt;/infobox&gt;</text>
    </revision>
  </page>
  <page>
    <title>Modul:Text</title>
    <ns>828</ns>
    <revision>
      <timestamp>2020-01-15T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <model>Scribunto</model><format>text/plain</format>
      <text xml:space="preserve">local p = {}
function p.shout(frame)
  local args = frame:getParent().args
  return mw.ustring.upper(args[1]) .. (args['end'] or '')
end
function p.twice(frame) return frame.args[1] .. ' ' .. frame.args[1] end
function p.broken() error('out of peat') end
function p.hostile() return '&lt;script&gt;alert(1)&lt;/script&gt;&lt;b onclick="alert(2)"&gt;bold&lt;/b&gt; {{Plain|unexpanded}}' end
return p</text>
    </revision>
  </page>
  <page>
    <title>Modul:Count</title>
    <ns>828</ns>
    <revision>
      <timestamp>2020-01-16T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <model>Scribunto</model><format>text/plain</format>
      <text xml:space="preserve">return { double = function(frame) return frame.args[1] * 2 end }</text>
    </revision>
  </page>
  <page>
    <title>Modul:Place</title>
    <ns>828</ns>
    <revision>
      <timestamp>2020-01-17T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <model>Scribunto</model><format>text/plain</format>
      <text xml:space="preserve">return { here = function() return require('Module:Place/name')() end }</text>
    </revision>
  </page>
  <page>
    <title>Modul:Place/name</title>
    <ns>828</ns>
    <revision>
      <timestamp>2020-01-18T12:00:00Z</timestamp>
      <contributor><username>Warden</username></contributor>
      <model>Scribunto</model><format>text/plain</format>
      <text xml:space="preserve">return function() return 'This is ' .. mw.title.getCurrentTitle().text .. '.' end</text>
    </revision>
  </page>
</mediawiki>
