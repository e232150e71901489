<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja_JP">
<context>
    <name>AgreementTable</name>
    <message>
        <source>Field</source>
        <translation>フィールド</translation>
    </message>
    <message>
        <source>Same %</source>
        <translation>一致率 %</translation>
    </message>
    <message>
        <source>Agreement</source>
        <translation>一致率</translation>
    </message>
</context>
<context>
    <name>Annotating</name>
    <message>
        <source>&amp;Arcs</source>
        <translation>係り受け(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;Attach…</source>
        <translation>係り先を指定(&amp;A)…</translation>
    </message>
    <message>
        <source>&amp;Relation…</source>
        <translation>関係(&amp;R)…</translation>
    </message>
    <message>
        <source>Make R&amp;oot</source>
        <translation>ルートにする(&amp;O)</translation>
    </message>
    <message>
        <source>&amp;Detach</source>
        <translation>係り受けを外す(&amp;D)</translation>
    </message>
    <message>
        <source>Add or Remove an &amp;Enhanced Arc…</source>
        <translation>拡張依存を追加・削除(&amp;E)…</translation>
    </message>
    <message>
        <source>&amp;Next Unattached Word</source>
        <translation>係り先のない次の語(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Fields</source>
        <translation>フィールド(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;UPOS…</source>
        <translation>UPOS(&amp;U)…</translation>
    </message>
    <message>
        <source>&amp;XPOS…</source>
        <translation>XPOS(&amp;X)…</translation>
    </message>
    <message>
        <source>&amp;Form…</source>
        <translation>表層形(&amp;F)…</translation>
    </message>
    <message>
        <source>&amp;Lemma…</source>
        <translation>見出し語(&amp;L)…</translation>
    </message>
    <message>
        <source>Fea&amp;tures…</source>
        <translation>素性(&amp;T)…</translation>
    </message>
    <message>
        <source>&amp;MISC…</source>
        <translation>MISC(&amp;M)…</translation>
    </message>
    <message>
        <source>&amp;Words</source>
        <translation>語(&amp;W)</translation>
    </message>
    <message>
        <source>&amp;Sentences</source>
        <translation>文(&amp;S)</translation>
    </message>
    <message>
        <source>Reading the labels</source>
        <translation>ラベルを読み込み中</translation>
    </message>
    <message>
        <source>Attach</source>
        <translation>係り先の指定</translation>
    </message>
    <message>
        <source>Head, relation</source>
        <translation>係り先と関係</translation>
    </message>
    <message>
        <source>Set {field}</source>
        <translation>{field} の設定</translation>
    </message>
    <message>
        <source>Enhanced Arc</source>
        <translation>拡張依存</translation>
    </message>
    <message>
        <source>Enhanced head, relation</source>
        <translation>拡張依存の係り先と関係</translation>
    </message>
    <message>
        <source>Make Root</source>
        <translation>ルートの指定</translation>
    </message>
    <message>
        <source>Detach</source>
        <translation>係り受けの解除</translation>
    </message>
</context>
<context>
    <name>BeamLattice</name>
    <message>
        <source>The beam at every step</source>
        <translation>各ステップのビーム</translation>
    </message>
</context>
<context>
    <name>CellModel</name>
    <message>
        <source>(add a comment)</source>
        <translation>（コメントを追加）</translation>
    </message>
    <message>
        <source>Set {field}</source>
        <translation>{field} の設定</translation>
    </message>
    <message>
        <source>Comment</source>
        <translation>コメント</translation>
    </message>
</context>
<context>
    <name>ChartPanel</name>
    <message>
        <source>Chart</source>
        <translation>チャート</translation>
    </message>
    <message>
        <source>Strategy</source>
        <translation>方略</translation>
    </message>
    <message>
        <source>Obey the Grammar&apos;s &amp;Checks</source>
        <translation>文法の検査条件に従う(&amp;C)</translation>
    </message>
    <message>
        <source>Readings</source>
        <translation>解釈</translation>
    </message>
    <message>
        <source>Agenda</source>
        <translation>アジェンダ</translation>
    </message>
    <message>
        <source>History</source>
        <translation>履歴</translation>
    </message>
    <message>
        <source>Strategies</source>
        <translation>方略</translation>
    </message>
    <message>
        <source>Words</source>
        <translation>単語分割</translation>
    </message>
    <message>
        <source>C&amp;hart</source>
        <translation>チャート(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Edit the Grammar…</source>
        <translation>文法を編集(&amp;E)…</translation>
    </message>
    <message>
        <source>Open a &amp;Grammar…</source>
        <translation>文法を開く(&amp;G)…</translation>
    </message>
    <message>
        <source>Export C&amp;hart…</source>
        <translation>チャートを書き出す(&amp;H)…</translation>
    </message>
    <message>
        <source>More</source>
        <translation>その他</translation>
    </message>
    <message>
        <source>&amp;Demand…</source>
        <translation>指定(&amp;D)…</translation>
    </message>
    <message>
        <source>&amp;Chart</source>
        <translation>チャート(&amp;C)</translation>
    </message>
    <message>
        <source>Chart &amp;Strategy</source>
        <translation>チャートの方略(&amp;S)</translation>
    </message>
    <message>
        <source>Reading a grammar off the treebank…</source>
        <translation>ツリーバンクから文法を抽出しています…</translation>
    </message>
    <message>
        <source>Parsing</source>
        <translation>解析中</translation>
    </message>
    <message>
        <source>The grammar lacks some of these words. Choose the grammar “treebank”.</source>
        <translation>文法にない語があります。文法に「ツリーバンク」を選んでください。</translation>
    </message>
    <message>
        <source>Checks are off.</source>
        <translation>検査条件は無効です。</translation>
    </message>
    <message>
        <source>(p1) in the agenda strategies: {order}</source>
        <translation>アジェンダ方略での (p1) の順序: {order}</translation>
    </message>
</context>
<context>
    <name>ChartReadings</name>
    <message>
        <source>Features in &amp;Labels</source>
        <translation>ラベルに素性を表示(&amp;L)</translation>
    </message>
    <message>
        <source>Listing the readings</source>
        <translation>解釈を列挙中</translation>
    </message>
    <message>
        <source>Building the solution</source>
        <translation>解を構築中</translation>
    </message>
</context>
<context>
    <name>Closing</name>
    <message>
        <source>the untitled treebank</source>
        <translation>無題のツリーバンク</translation>
    </message>
    <message>
        <source>Save your edits to {name}?</source>
        <translation>{name}への編集を保存しますか？</translation>
    </message>
    <message>
        <source>A model is still being trained. Stop it, and close?</source>
        <translation>モデルの学習が続いています。中止して閉じますか？</translation>
    </message>
    <message>
        <source>S&amp;top and Close</source>
        <translation>中止して閉じる(&amp;T)</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>キャンセル</translation>
    </message>
    <message>
        <source>Save the model that you trained on {name}?

{kind}</source>
        <translation>{name}で学習したモデルを保存しますか？

{kind}</translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation>保存(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Discard</source>
        <translation>破棄(&amp;D)</translation>
    </message>
</context>
<context>
    <name>CommandPalette</name>
    <message>
        <source>Type the name of a command</source>
        <translation>コマンド名を入力</translation>
    </message>
    <message>
        <source>Command</source>
        <translation>コマンド</translation>
    </message>
    <message>
        <source>Menu</source>
        <translation>メニュー</translation>
    </message>
    <message>
        <source>Keys</source>
        <translation>キー</translation>
    </message>
    <message>
        <source>Commands</source>
        <translation>コマンド一覧</translation>
    </message>
    <message>
        <source>No command has that name.</source>
        <translation>その名前のコマンドはありません。</translation>
    </message>
    <message>
        <source>That command cannot be used just now.</source>
        <translation>このコマンドは今は使えません。</translation>
    </message>
</context>
<context>
    <name>Comparing</name>
    <message>
        <source>Comparing with {name}</source>
        <translation>{name} と比較中</translation>
    </message>
    <message>
        <source>Comparing</source>
        <translation>比較中</translation>
    </message>
</context>
<context>
    <name>ComparisonTable</name>
    <message>
        <source>The strategies compared</source>
        <translation>方略の比較</translation>
    </message>
    <message>
        <source>Strategy</source>
        <translation>方略</translation>
    </message>
    <message>
        <source>Rank</source>
        <translation>順位</translation>
    </message>
    <message>
        <source>At first</source>
        <translation>第1解まで</translation>
    </message>
    <message>
        <source>At last</source>
        <translation>全解まで</translation>
    </message>
    <message>
        <source>First solution</source>
        <translation>第1解</translation>
    </message>
    <message>
        <source>Edges put into the chart / on the agenda, by the first and the last solution.</source>
        <translation>第1解まで、および全解までに入れたエッジの数（チャート / アジェンダ）。</translation>
    </message>
    <message>
        <source>Working…</source>
        <translation>処理中…</translation>
    </message>
    <message>
        <source>{count:,} steps</source>
        <translation>{count:,} ステップ</translation>
    </message>
    <message>
        <source>gave up</source>
        <translation>打ち切り</translation>
    </message>
    <message>
        <source>none</source>
        <translation>なし</translation>
    </message>
    <message>
        <source>Comparing the strategies</source>
        <translation>方略を比較中</translation>
    </message>
</context>
<context>
    <name>ConcordanceWindow</name>
    <message>
        <source>Concordance</source>
        <translation>コンコーダンス</translation>
    </message>
    <message>
        <source>Which word</source>
        <translation>対象の語</translation>
    </message>
    <message>
        <source>Left context</source>
        <translation>左文脈</translation>
    </message>
    <message>
        <source>Word</source>
        <translation>語</translation>
    </message>
    <message>
        <source>Right context</source>
        <translation>右文脈</translation>
    </message>
    <message>
        <source>Sentence</source>
        <translation>文</translation>
    </message>
    <message>
        <source>Sort by</source>
        <translation>並べ替え</translation>
    </message>
    <message>
        <source>Centre on</source>
        <translation>中心の語</translation>
    </message>
    <message>
        <source>Matches: {matches:,}.</source>
        <translation>一致: {matches:,} 件。</translation>
    </message>
</context>
<context>
    <name>ConfusionTable</name>
    <message>
        <source>Confusions</source>
        <translation>混同行列</translation>
    </message>
</context>
<context>
    <name>Content</name>
    <message>
        <source>Whose confusions to show</source>
        <translation>混同行列を表示するフィールド</translation>
    </message>
    <message>
        <source>All Differences</source>
        <translation>すべての相違</translation>
    </message>
    <message>
        <source>Only {a} → {b}</source>
        <translation>{a} → {b} のみ</translation>
    </message>
    <message>
        <source>Rows: this file. Columns: the other.</source>
        <translation>行: このファイル、列: 比較先</translation>
    </message>
    <message>
        <source>No confusions.</source>
        <translation>混同はありません。</translation>
    </message>
</context>
<context>
    <name>CountsWindow</name>
    <message>
        <source>Counts</source>
        <translation>集計</translation>
    </message>
    <message>
        <source>Rows</source>
        <translation>行</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Count by</source>
        <translation>集計キー</translation>
    </message>
    <message>
        <source>and by</source>
        <translation>第2キー</translation>
    </message>
    <message>
        <source>A key such as Y.upos, X.Number, e.label or length(X,Y)</source>
        <translation>Y.upos、X.Number、e.label、length(X,Y) などのキー</translation>
    </message>
    <message>
        <source>Matches: {matches:,}. Groups: {groups:,}. A cell filters the list.</source>
        <translation>一致: {matches:,} 件。グループ: {groups:,} 個。セルを選ぶと、文の一覧を絞り込みます。</translation>
    </message>
</context>
<context>
    <name>CurrentSentence</name>
    <message>
        <source>Reading the sentence</source>
        <translation>文を読み込み中</translation>
    </message>
</context>
<context>
    <name>Cursor</name>
    <message>
        <source>Take the Other File&apos;s Value</source>
        <translation>比較先の値を採用</translation>
    </message>
    <message>
        <source>Take the Other File&apos;s Tree</source>
        <translation>比較先の木を採用</translation>
    </message>
    <message>
        <source>Take All Differences</source>
        <translation>すべての相違で比較先を採用</translation>
    </message>
</context>
<context>
    <name>DemandMenu</name>
    <message>
        <source>De&amp;mand</source>
        <translation>指定(&amp;M)</translation>
    </message>
    <message>
        <source>An &amp;Arc from</source>
        <translation>係り受け(&amp;A)</translation>
    </message>
    <message>
        <source>A &amp;Phrase from</source>
        <translation>句(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>解除(&amp;R)</translation>
    </message>
    <message>
        <source>Remove A&amp;ll</source>
        <translation>すべて解除(&amp;L)</translation>
    </message>
</context>
<context>
    <name>DepthPlot</name>
    <message>
        <source>Depth at each word</source>
        <translation>各語での深さ</translation>
    </message>
</context>
<context>
    <name>DerivationDialog</name>
    <message>
        <source>Animated GIF</source>
        <translation>アニメーション GIF</translation>
    </message>
    <message>
        <source>PDF, a page a step</source>
        <translation>PDF（1 ページに 1 ステップ）</translation>
    </message>
    <message>
        <source>Beamer overlays (LaTeX)</source>
        <translation>Beamer のオーバーレイ（LaTeX）</translation>
    </message>
    <message>
        <source>Export Derivation</source>
        <translation>導出の書き出し</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>プレビュー</translation>
    </message>
    <message>
        <source>Frame</source>
        <translation>フレーム</translation>
    </message>
</context>
<context>
    <name>DifferenceList</name>
    <message>
        <source>Word</source>
        <translation>語</translation>
    </message>
    <message>
        <source>Field</source>
        <translation>フィールド</translation>
    </message>
    <message>
        <source>sentence</source>
        <translation>文</translation>
    </message>
    <message>
        <source>This file</source>
        <translation>このファイル</translation>
    </message>
    <message>
        <source>Other file</source>
        <translation>比較先</translation>
    </message>
    <message>
        <source>Differences</source>
        <translation>相違</translation>
    </message>
    <message>
        <source>This sentence is the same in both files. D goes to the next difference.</source>
        <translation>この文に相違はありません。D で次の相違へ移ります。</translation>
    </message>
    <message>
        <source>The other file lacks this sentence. O deletes it here.</source>
        <translation>この文は比較先にありません。O でこちらからも削除します。</translation>
    </message>
    <message>
        <source>Only the other file has this sentence. O adds it here.</source>
        <translation>この文は比較先にだけあります。O でこちらに追加します。</translation>
    </message>
    <message>
        <source>The other file has other sentence breaks (‖). O takes them.</source>
        <translation>比較先は文の区切り（‖）が異なります。O でその区切りを採用します。</translation>
    </message>
    <message>
        <source>One of the files cannot read this sentence. O takes the other file&apos;s.</source>
        <translation>どちらかのファイルでこの文を読めません。O で比較先の文を採用します。</translation>
    </message>
    <message>
        <source>D goes to the next difference, O takes its value, Shift+O the whole tree.</source>
        <translation>D で次の相違へ移ります。O で比較先の値を、Shift+O で木全体を採用します。</translation>
    </message>
    <message>
        <source>0 (root)</source>
        <translation>0（ルート）</translation>
    </message>
    <message>
        <source>line</source>
        <translation>行</translation>
    </message>
    <message>
        <source>words</source>
        <translation>語の区切り</translation>
    </message>
</context>
<context>
    <name>DifferencesPanel</name>
    <message>
        <source>Differences</source>
        <translation>相違</translation>
    </message>
    <message>
        <source>Compare &amp;with…</source>
        <translation>ファイルと比較(&amp;W)…</translation>
    </message>
    <message>
        <source>Compare with a Folder…</source>
        <translation>フォルダーと比較…</translation>
    </message>
    <message>
        <source>Stop Comparing</source>
        <translation>比較を終了</translation>
    </message>
    <message>
        <source>Next &amp;Difference</source>
        <translation>次の相違(&amp;D)</translation>
    </message>
    <message>
        <source>Previous Difference</source>
        <translation>前の相違</translation>
    </message>
    <message>
        <source>Take the Other File&apos;s Value</source>
        <translation>比較先の値を採用</translation>
    </message>
    <message>
        <source>Take the Other File&apos;s Tree</source>
        <translation>比較先の木を採用</translation>
    </message>
    <message>
        <source>Take All Differences</source>
        <translation>すべての相違で比較先を採用</translation>
    </message>
    <message>
        <source>List Only Sentences That Differ</source>
        <translation>相違のある文だけを表示</translation>
    </message>
    <message>
        <source>Compared Fields</source>
        <translation>比較するフィールド</translation>
    </message>
    <message>
        <source>&amp;Comparison</source>
        <translation>比較(&amp;C)</translation>
    </message>
    <message>
        <source>Previous</source>
        <translation>前へ</translation>
    </message>
    <message>
        <source>Next</source>
        <translation>次へ</translation>
    </message>
    <message>
        <source>Take Value</source>
        <translation>値を採用</translation>
    </message>
    <message>
        <source>Take Tree</source>
        <translation>木を採用</translation>
    </message>
    <message>
        <source>Only Differing</source>
        <translation>相違のみ</translation>
    </message>
    <message>
        <source>Fields</source>
        <translation>フィールド</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>終了</translation>
    </message>
    <message>
        <source>Compare with</source>
        <translation>比較先の選択</translation>
    </message>
    <message>
        <source>To compare this treebank with another, choose File ▸ Compare with…</source>
        <translation>別のツリーバンクと比べるには、「ファイル ▸ ファイルと比較…」を選んでください。</translation>
    </message>
    <message>
        <source>differences: {count:,}, sentences: {sentences:,}</source>
        <translation>相違 {count:,} 件（{sentences:,} 文）</translation>
    </message>
    <message>
        <source>no differences</source>
        <translation>相違なし</translation>
    </message>
    <message>
        <source>only here: {only_a:,}, only there: {only_b:,}</source>
        <translation>こちらのみ {only_a:,} 文、比較先のみ {only_b:,} 文</translation>
    </message>
</context>
<context>
    <name>EditingSwitch</name>
    <message>
        <source>Allow Editin&amp;g</source>
        <translation>編集を許可(&amp;G)</translation>
    </message>
    <message>
        <source>Edit</source>
        <translation>編集</translation>
    </message>
    <message>
        <source>Turn Editing On</source>
        <translation>編集をオンにする</translation>
    </message>
    <message>
        <source>This treebank is open for reading. To change it, turn editing on ({keys}).</source>
        <translation>このツリーバンクは閲覧用に開いています。変更するには編集をオンにしてください（{keys}）。</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>閉じる</translation>
    </message>
</context>
<context>
    <name>EncoderSetup</name>
    <message>
        <source>Use the &amp;Multilingual Encoder…</source>
        <translation>多言語エンコーダーを使う(&amp;M)…</translation>
    </message>
    <message>
        <source>Use an Encoder in a &amp;Folder…</source>
        <translation>フォルダー内のエンコーダーを使う(&amp;F)…</translation>
    </message>
    <message>
        <source>Proposals in any language need the encoder {name}.</source>
        <translation>あらゆる言語で提案するには、エンコーダー {name} が必要です。</translation>
    </message>
    <message>
        <source>This treebank learns with the encoder {name}.</source>
        <translation>このツリーバンクはエンコーダー {name} で学習します。</translation>
    </message>
    <message>
        <source>The model {file} names the encoder {name}.</source>
        <translation>モデル {file} はエンコーダー {name} を指定しています。</translation>
    </message>
    <message>
        <source>Choose a &amp;Folder…</source>
        <translation>フォルダーを選ぶ(&amp;F)…</translation>
    </message>
    <message>
        <source>Download it from Hugging Face? It takes {size}, and then works offline. Your text never leaves this computer.</source>
        <translation>Hugging Face からダウンロードしますか？容量は {size} で、以後はオフラインで動きます。テキストがこのコンピューターの外に送られることはありません。</translation>
    </message>
    <message>
        <source>&amp;Download</source>
        <translation>ダウンロード(&amp;D)</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>中止</translation>
    </message>
    <message>
        <source>Looking for the encoder</source>
        <translation>エンコーダーを探しています</translation>
    </message>
    <message>
        <source>Downloading {name}</source>
        <translation>{name} をダウンロード中</translation>
    </message>
    <message>
        <source>The Encoder&apos;s Folder</source>
        <translation>エンコーダーのフォルダー</translation>
    </message>
    <message>
        <source>Loading the encoder</source>
        <translation>エンコーダーを読み込み中</translation>
    </message>
</context>
<context>
    <name>Encoders</name>
    <message>
        <source>Parsing with the encoder</source>
        <translation>エンコーダーで解析中</translation>
    </message>
</context>
<context>
    <name>EntryCompleter</name>
    <message>
        <source>Completions</source>
        <translation>補完候補</translation>
    </message>
</context>
<context>
    <name>EntryOffers</name>
    <message>
        <source>Reading the labels</source>
        <translation>ラベルを読み込み中</translation>
    </message>
</context>
<context>
    <name>Experiment</name>
    <message>
        <source>Export Figure…</source>
        <translation>図を書き出す…</translation>
    </message>
    <message>
        <source>Export Table…</source>
        <translation>表を書き出す…</translation>
    </message>
    <message>
        <source>Rename Series…</source>
        <translation>系列名を変更…</translation>
    </message>
    <message>
        <source>this treebank</source>
        <translation>このツリーバンク</translation>
    </message>
    <message>
        <source>Add Treebanks</source>
        <translation>ツリーバンクの追加</translation>
    </message>
</context>
<context>
    <name>ExportDialog</name>
    <message>
        <source>Export</source>
        <translation>書き出し</translation>
    </message>
    <message>
        <source>Format</source>
        <translation>形式</translation>
    </message>
    <message>
        <source>Transparent background</source>
        <translation>背景を透明にする</translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation>コピー(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Save…</source>
        <translation>保存(&amp;S)…</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>プレビュー</translation>
    </message>
    <message>
        <source>&amp;Format:</source>
        <translation>形式(&amp;F):</translation>
    </message>
    <message>
        <source>Sc&amp;ale:</source>
        <translation>倍率(&amp;A):</translation>
    </message>
    <message>
        <source>LaTeX lays this figure out itself, unless a width is set.</source>
        <translation>幅を指定しない場合、この図の配置は LaTeX が決めます。</translation>
    </message>
    <message>
        <source>{width:.0f} × {height:.0f} mm</source>
        <translation>{width:.0f} × {height:.0f} mm</translation>
    </message>
    <message>
        <source>type from {least:.1f} to {most:.1f} pt</source>
        <translation>文字は {least:.1f}〜{most:.1f} pt</translation>
    </message>
    <message>
        <source>{width:,} × {height:,} pixels</source>
        <translation>{width:,} × {height:,} ピクセル</translation>
    </message>
    <message>
        <source>Exporting</source>
        <translation>書き出し中</translation>
    </message>
</context>
<context>
    <name>ExportMenu</name>
    <message>
        <source>Export</source>
        <translation>書き出し</translation>
    </message>
    <message>
        <source>Export Whole &amp;Derivation…</source>
        <translation>導出全体を書き出す(&amp;D)…</translation>
    </message>
    <message>
        <source>Export Derivation as Ta&amp;ble…</source>
        <translation>導出を表として書き出す(&amp;B)…</translation>
    </message>
    <message>
        <source>Export Depth &amp;Plot or Beam…</source>
        <translation>深さのグラフまたはビームを書き出す(&amp;P)…</translation>
    </message>
</context>
<context>
    <name>FoldingRow</name>
    <message>
        <source>More</source>
        <translation>その他</translation>
    </message>
</context>
<context>
    <name>GoldBar</name>
    <message>
        <source>The &amp;Gold Tree</source>
        <translation>正解の木(&amp;G)</translation>
    </message>
    <message>
        <source>Go to gold</source>
        <translation>正解へ</translation>
    </message>
    <message>
        <source>The gold tree has rank {rank} of {count}.</source>
        <translation>正解の木は {count} 個中 {rank} 位です。</translation>
    </message>
</context>
<context>
    <name>GrammarChoice</name>
    <message>
        <source>Grammar</source>
        <translation>文法</translation>
    </message>
    <message>
        <source>Grammar: bundled, read off UD English EWT.</source>
        <translation>文法: 同梱（UD English EWT から抽出）。</translation>
    </message>
    <message>
        <source>treebank</source>
        <translation>ツリーバンク</translation>
    </message>
    <message>
        <source>draft</source>
        <translation>下書き</translation>
    </message>
    <message>
        <source>Grammars (*.cfg *.txt);;All files (*)</source>
        <translation>文法 (*.cfg *.txt);;すべてのファイル (*)</translation>
    </message>
    <message>
        <source>Open Grammar</source>
        <translation>文法を開く</translation>
    </message>
    <message>
        <source>Reading the grammar</source>
        <translation>文法を読み込み中</translation>
    </message>
</context>
<context>
    <name>GrammarEditor</name>
    <message>
        <source>Grammar</source>
        <translation>文法</translation>
    </message>
    <message>
        <source>&amp;Go to Error</source>
        <translation>エラーへ移動(&amp;G)</translation>
    </message>
    <message>
        <source>&amp;Save As…</source>
        <translation>名前を付けて保存(&amp;S)…</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>閉じる</translation>
    </message>
    <message>
        <source>There is a draft that has not been saved. Discard it?</source>
        <translation>保存していない下書きがあります。破棄しますか？</translation>
    </message>
    <message>
        <source>Rules: {rules}. Words: {words}. Categories: {names}</source>
        <translation>規則: {rules}、語: {words}、範疇: {names}</translation>
    </message>
    <message>
        <source>Reading the grammar</source>
        <translation>文法を読み込み中</translation>
    </message>
    <message>
        <source>Format 2. Features: {features}. Classes: {classes}. Plain rules: {count:,}.</source>
        <translation>形式 2。素性: {features}、語類: {classes}、展開後の規則: {count:,}</translation>
    </message>
    <message>
        <source>Grammars</source>
        <translation>文法</translation>
    </message>
</context>
<context>
    <name>Help</name>
    <message>
        <source>&amp;Getting Started</source>
        <translation>はじめに(&amp;G)</translation>
    </message>
    <message>
        <source>G&amp;lossary</source>
        <translation>用語集(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;Help on This Panel</source>
        <translation>このパネルのヘルプ(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Manual</source>
        <translation>マニュアル(&amp;M)</translation>
    </message>
</context>
<context>
    <name>IdleNotes</name>
    <message>
        <source>Show Panel</source>
        <translation>パネルを表示</translation>
    </message>
</context>
<context>
    <name>InconsistencyList</name>
    <message>
        <source>all</source>
        <translation>すべて</translation>
    </message>
    <message>
        <source>tags</source>
        <translation>品詞</translation>
    </message>
    <message>
        <source>lemmas</source>
        <translation>見出し語</translation>
    </message>
    <message>
        <source>features</source>
        <translation>素性</translation>
    </message>
    <message>
        <source>heads and relations</source>
        <translation>係り先と関係</translation>
    </message>
    <message>
        <source>values that occur once</source>
        <translation>一度だけ現れる値</translation>
    </message>
    <message>
        <source>Which inconsistencies to list</source>
        <translation>表示する揺れの種類</translation>
    </message>
    <message>
        <source>Phrase</source>
        <translation>語句</translation>
    </message>
    <message>
        <source>Suspect / usual</source>
        <translation>疑わしい値 / 通常の値</translation>
    </message>
    <message>
        <source>Inconsistencies</source>
        <translation>アノテーションの揺れ</translation>
    </message>
    <message>
        <source>Sentence</source>
        <translation>文</translation>
    </message>
    <message>
        <source>Sentences with this phrase</source>
        <translation>この語句を含む文</translation>
    </message>
    <message>
        <source>Working…</source>
        <translation>処理中…</translation>
    </message>
    <message>
        <source>Checking</source>
        <translation>検証中</translation>
    </message>
    <message>
        <source>No inconsistencies.</source>
        <translation>アノテーションの揺れはありません。</translation>
    </message>
    <message>
        <source>elsewhere</source>
        <translation>語句の外</translation>
    </message>
</context>
<context>
    <name>Induction</name>
    <message>
        <source>Induction</source>
        <translation>教師なし文法学習</translation>
    </message>
    <message>
        <source>FUNC, DEP and LEN</source>
        <translation>FUNC・DEP・LEN</translation>
    </message>
    <message>
        <source>This setting</source>
        <translation>この設定のみ</translation>
    </message>
    <message>
        <source>Sweep bound and γ</source>
        <translation>最大深さと γ を変える</translation>
    </message>
    <message>
        <source>What to run</source>
        <translation>実行する実験</translation>
    </message>
    <message>
        <source>depth {bound}</source>
        <translation>最大深さ {bound}</translation>
    </message>
    <message>
        <source>The depth bound D-L</source>
        <translation>最大深さ D-L</translation>
    </message>
    <message>
        <source>any depth</source>
        <translation>深さの制約なし</translation>
    </message>
    <message>
        <source>Length bias</source>
        <translation>長さバイアス</translation>
    </message>
    <message>
        <source>any root</source>
        <translation>ルート: 制約なし</translation>
    </message>
    <message>
        <source>root: verb or noun</source>
        <translation>ルート: 動詞か名詞</translation>
    </message>
    <message>
        <source>root: verb, else noun</source>
        <translation>ルート: 動詞、なければ名詞</translation>
    </message>
    <message>
        <source>The root constraint</source>
        <translation>ルートの制約</translation>
    </message>
    <message>
        <source>The nouns of the root constraint</source>
        <translation>ルートの制約で名詞とみなす品詞</translation>
    </message>
    <message>
        <source>Longest sentence</source>
        <translation>最大文長</translation>
    </message>
    <message>
        <source>≤ {} words</source>
        <translation>{} 語以下</translation>
    </message>
    <message>
        <source>Iterations</source>
        <translation>反復回数</translation>
    </message>
    <message>
        <source>{} iterations</source>
        <translation>反復 {} 回</translation>
    </message>
    <message>
        <source>Run</source>
        <translation>実行</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>中止</translation>
    </message>
    <message>
        <source>Save Model…</source>
        <translation>モデルを保存…</translation>
    </message>
    <message>
        <source>Export Heat Map…</source>
        <translation>ヒートマップを書き出す…</translation>
    </message>
    <message>
        <source>Test on Another File…</source>
        <translation>別のファイルで評価…</translation>
    </message>
    <message>
        <source>Runs</source>
        <translation>実験の一覧</translation>
    </message>
    <message>
        <source>Run</source>
        <comment>a run of EM</comment>
        <translation>設定</translation>
    </message>
    <message>
        <source>Iteration</source>
        <translation>反復</translation>
    </message>
    <message>
        <source>Log-lik.</source>
        <translation>対数尤度</translation>
    </message>
    <message>
        <source>Learned attachments</source>
        <translation>学習した係り受け</translation>
    </message>
    <message>
        <source>Learns from UPOS alone. FUNC: function words are leaves. DEP: the depth bound too. LEN: γ too.</source>
        <translation>UPOS だけから学習します。FUNC は機能語を葉に限ります。DEP は FUNC に最大深さを、LEN は FUNC に長さバイアス γ を加えます。</translation>
    </message>
    <message>
        <source>Likelihood per word. UAS on {where}, up to {longest} words, without punctuation</source>
        <translation>尤度は 1 語あたり。UAS の評価対象: {where}、{longest} 語以下の文（句読点を除く）</translation>
    </message>
    <message>
        <source>Inducing</source>
        <translation>文法を学習中</translation>
    </message>
    <message>
        <source>Log-likelihood by iteration</source>
        <translation>反復ごとの対数尤度</translation>
    </message>
    <message>
        <source>Per word</source>
        <translation>1 語あたり</translation>
    </message>
    <message>
        <source>UAS by iteration</source>
        <translation>反復ごとの UAS</translation>
    </message>
    <message>
        <source>depth bound</source>
        <translation>最大深さ</translation>
    </message>
    <message>
        <source>length bias γ</source>
        <translation>長さバイアス γ</translation>
    </message>
    <message>
        <source>Bound (upper) or γ (lower)</source>
        <translation>最大深さ（上段）または γ（下段）</translation>
    </message>
    <message>
        <source>UAS by bound (upper) or γ</source>
        <translation>最大深さ（上段）・γ ごとの UAS</translation>
    </message>
</context>
<context>
    <name>KindOrderMenu</name>
    <message>
        <source>&amp;Order of Edge Kinds (p1)</source>
        <translation>エッジの種類の優先順 (p1)(&amp;O)</translation>
    </message>
    <message>
        <source>Put {one} before {other}</source>
        <translation>{one}を{other}より先にする</translation>
    </message>
    <message>
        <source>The Paper&apos;s Order</source>
        <translation>論文の順序</translation>
    </message>
    <message>
        <source>Complete before Active (§3.2)</source>
        <translation>不活性を活性より先に (§3.2)</translation>
    </message>
    <message>
        <source>Predicted Last (§3.2)</source>
        <translation>予測を最後に (§3.2)</translation>
    </message>
</context>
<context>
    <name>LayoutSwitch</name>
    <message>
        <source>Layout</source>
        <translation>レイアウト</translation>
    </message>
    <message>
        <source>&amp;Compare</source>
        <translation>比較(&amp;C)</translation>
    </message>
    <message>
        <source>Every algorithm side by side</source>
        <translation>すべてのアルゴリズムを並べて表示</translation>
    </message>
    <message>
        <source>&amp;Trace</source>
        <translation>トレース(&amp;T)</translation>
    </message>
    <message>
        <source>The tree, the stack and the history</source>
        <translation>木・スタック・履歴</translation>
    </message>
    <message>
        <source>&amp;Readings</source>
        <translation>解釈(&amp;R)</translation>
    </message>
    <message>
        <source>The readings, the tree and the chart</source>
        <translation>解釈の一覧・木・チャート</translation>
    </message>
    <message>
        <source>&amp;Annotate</source>
        <translation>アノテーション(&amp;A)</translation>
    </message>
    <message>
        <source>The tree, the table and the problems</source>
        <translation>木・表・問題の一覧</translation>
    </message>
    <message>
        <source>La&amp;yout</source>
        <translation>レイアウト(&amp;Y)</translation>
    </message>
</context>
<context>
    <name>Learning</name>
    <message>
        <source>Learning</source>
        <translation>学習中</translation>
    </message>
</context>
<context>
    <name>LearningNotes</name>
    <message>
        <source>Reading what was learnt</source>
        <translation>学習結果を読み込み中</translation>
    </message>
    <message>
        <source>Saving the model</source>
        <translation>モデルを保存中</translation>
    </message>
</context>
<context>
    <name>LearningStatus</name>
    <message>
        <source>Learning waits for the encoder</source>
        <translation>学習はエンコーダーを待っています</translation>
    </message>
    <message>
        <source>Sentences learnt: {count:,}</source>
        <translation>学習した文: {count:,}</translation>
    </message>
    <message>
        <source>Learning is on</source>
        <translation>学習はオンです</translation>
    </message>
    <message>
        <source>Finish one sentence, and proposals follow</source>
        <translation>1 文を仕上げると提案が始まります</translation>
    </message>
    <message>
        <source>arcs kept in the last {count}: {share:.0%}</source>
        <translation>直近 {count} 文でそのまま残った係り受け: {share:.0%}</translation>
    </message>
    <message>
        <source>proposals made: {count:,}</source>
        <translation>行った提案: {count:,}</translation>
    </message>
    <message>
        <source>An arc is kept if you changed neither its head nor its relation.</source>
        <translation>係り先も関係も変更しなかった係り受けを、残ったものと数えます。</translation>
    </message>
    <message>
        <source>Checked sentences {first}–{last}: {share:.0%} kept</source>
        <translation>確認済みの {first}–{last} 文目: {share:.0%} が残りました</translation>
    </message>
</context>
<context>
    <name>Legend</name>
    <message>
        <source>Step through {name}. The number is its greatest stack depth. For left-corner that may be 1 more than the embedding depth.</source>
        <translation>{name}の遷移をたどります。数字はスタックの深さの最大値で、左隅型では埋め込みの深さより 1 大きいことがあります。</translation>
    </message>
</context>
<context>
    <name>MainWindow</name>
    <message>
        <source>Dismiss</source>
        <translation>閉じる</translation>
    </message>
    <message>
        <source>Sentence</source>
        <translation>文</translation>
    </message>
    <message>
        <source>Corpus</source>
        <translation>コーパス</translation>
    </message>
    <message>
        <source>Untitled</source>
        <translation>無題</translation>
    </message>
</context>
<context>
    <name>ManualReader</name>
    <message>
        <source>Kozue Manual</source>
        <translation>Kozue マニュアル</translation>
    </message>
    <message>
        <source>Pages</source>
        <translation>ページ一覧</translation>
    </message>
    <message>
        <source>Find in the manual</source>
        <translation>マニュアル内を検索</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>戻る</translation>
    </message>
    <message>
        <source>Forward</source>
        <translation>進む</translation>
    </message>
    <message>
        <source>Find Previous</source>
        <translation>前を検索</translation>
    </message>
    <message>
        <source>Find Next</source>
        <translation>次を検索</translation>
    </message>
    <message>
        <source>On this page: {here}. Pages: {pages}.</source>
        <translation>このページに {here} 件（該当 {pages} ページ）</translation>
    </message>
    <message>
        <source>The manual does not have this.</source>
        <translation>マニュアル内に見つかりません。</translation>
    </message>
</context>
<context>
    <name>MemoryLoad</name>
    <message>
        <source>Memory Load</source>
        <translation>記憶負荷</translation>
    </message>
    <message>
        <source>Stack depth</source>
        <translation>スタックの深さ</translation>
    </message>
    <message>
        <source>Embedding depth</source>
        <translation>埋め込みの深さ</translation>
    </message>
    <message>
        <source>What to plot</source>
        <translation>グラフにする量</translation>
    </message>
    <message>
        <source>Random order, seed</source>
        <translation>ランダム語順、シード</translation>
    </message>
    <message>
        <source>Seed</source>
        <translation>シード</translation>
    </message>
    <message>
        <source>Add Treebanks…</source>
        <translation>ツリーバンクを追加…</translation>
    </message>
    <message>
        <source>Remove the Added</source>
        <translation>追加分を外す</translation>
    </message>
    <message>
        <source>Resume</source>
        <translation>再開</translation>
    </message>
    <message>
        <source>Treebank</source>
        <translation>ツリーバンク</translation>
    </message>
    <message>
        <source>Used</source>
        <translation>使用</translation>
    </message>
    <message>
        <source>Skipped</source>
        <translation>除外</translation>
    </message>
    <message>
        <source>Order</source>
        <translation>語順</translation>
    </message>
    <message>
        <source>random</source>
        <translation>ランダム</translation>
    </message>
    <message>
        <source>Measure</source>
        <translation>指標</translation>
    </message>
    <message>
        <source>Coverage at each depth</source>
        <translation>深さごとの被覆率</translation>
    </message>
    <message>
        <source>The sentences behind it</source>
        <translation>該当する文</translation>
    </message>
    <message>
        <source>Working…</source>
        <translation>処理中…</translation>
    </message>
    <message>
        <source>Per cent of sentences within each embedding depth, for span limits L.</source>
        <translation>その埋め込みの深さ以内に収まる文の割合（%）。L はスパン長の上限です。</translation>
    </message>
    <message>
        <source>Per cent of the oracle&apos;s states within each stack depth.</source>
        <translation>オラクルの状態のうち、その深さ以内に収まるものの割合（%）。</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>本文</translation>
    </message>
    <message>
        <source>Depth</source>
        <translation>深さ</translation>
    </message>
    <message>
        <source>Untitled</source>
        <translation>無題</translation>
    </message>
    <message>
        <source>{cause} Treebanks left: {count}.</source>
        <translation>{cause}残りのツリーバンク: {count}。</translation>
    </message>
    <message>
        <source>{name} ({number} of {all})</source>
        <translation>{name}（{number} / {all}）</translation>
    </message>
    <message>
        <source>{name}, random</source>
        <translation>{name}、ランダム</translation>
    </message>
    <message>
        <source>Sentences (%)</source>
        <translation>文 (%)</translation>
    </message>
    <message>
        <source>States (%)</source>
        <translation>状態 (%)</translation>
    </message>
    <message>
        <source>Drop treebanks here. Click a point or a cell to list its sentences.</source>
        <translation>ここにツリーバンクをドロップできます。点やセルをクリックすると、該当する文を表示します。</translation>
    </message>
    <message>
        <source>real</source>
        <translation>実際</translation>
    </message>
    <message>
        <source>{name}, {order} order, {measure}. Sentences that reach depth {depth}: {count:,}</source>
        <translation>{name}、語順: {order}、{measure}。深さ {depth} に達する文: {count:,}</translation>
    </message>
    <message>
        <source>{name}, {order} order, {measure}. Sentences of embedding depth {depth}: {count:,}</source>
        <translation>{name}、語順: {order}、{measure}。埋め込みの深さ {depth} の文: {count:,}</translation>
    </message>
</context>
<context>
    <name>Menus</name>
    <message>
        <source>&amp;File</source>
        <translation>ファイル(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>編集(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;Annotate</source>
        <translation>アノテーション(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>表示(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;Go</source>
        <translation>移動(&amp;G)</translation>
    </message>
    <message>
        <source>&amp;Tools</source>
        <translation>ツール(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>ヘルプ(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Find a Command…</source>
        <translation>コマンドを検索(&amp;F)…</translation>
    </message>
    <message>
        <source>&amp;Shortcuts</source>
        <translation>ショートカット(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;About Kozue</source>
        <translation>Kozue について(&amp;A)</translation>
    </message>
    <message>
        <source>C&amp;orpus</source>
        <translation>コーパス(&amp;O)</translation>
    </message>
    <message>
        <source>Open &amp;Recent</source>
        <translation>最近使ったファイル(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;New from Text…</source>
        <translation>テキストから新規作成(&amp;N)…</translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation>開く(&amp;O)…</translation>
    </message>
    <message>
        <source>Open a &amp;Folder…</source>
        <translation>フォルダーを開く(&amp;F)…</translation>
    </message>
    <message>
        <source>Open the Sa&amp;mple</source>
        <translation>サンプルを開く(&amp;M)</translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation>保存(&amp;S)</translation>
    </message>
    <message>
        <source>Save &amp;As…</source>
        <translation>名前を付けて保存(&amp;A)…</translation>
    </message>
    <message>
        <source>T&amp;ype a Sentence</source>
        <translation>文を入力(&amp;Y)</translation>
    </message>
    <message>
        <source>Sentence Page</source>
        <translation>文のページ</translation>
    </message>
    <message>
        <source>Corpus Page</source>
        <translation>コーパスのページ</translation>
    </message>
    <message>
        <source>&amp;Panels</source>
        <translation>パネル(&amp;P)</translation>
    </message>
    <message>
        <source>Follow the System</source>
        <translation>システムに合わせる</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>ライト</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>ダーク</translation>
    </message>
    <message>
        <source>The&amp;me</source>
        <translation>テーマ(&amp;M)</translation>
    </message>
    <message>
        <source>&amp;Language</source>
        <translation>言語(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;Enlarge the Panel</source>
        <translation>パネルを最大化(&amp;X)</translation>
    </message>
    <message>
        <source>&amp;Reset Layout</source>
        <translation>レイアウトを元に戻す(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Close Window</source>
        <translation>ウィンドウを閉じる(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>終了(&amp;Q)</translation>
    </message>
    <message>
        <source>None yet</source>
        <translation>まだありません</translation>
    </message>
    <message>
        <source>Treebanks ({patterns});;All files (*)</source>
        <translation>ツリーバンク ({patterns});;すべてのファイル (*)</translation>
    </message>
    <message>
        <source>Open Treebank</source>
        <translation>ツリーバンクを開く</translation>
    </message>
    <message>
        <source>Open a Folder of Treebanks</source>
        <translation>ツリーバンクのフォルダーを開く</translation>
    </message>
    <message>
        <source>Kozue {version}
A workbench for syntax: one sentence under every algorithm.</source>
        <translation>Kozue（梢）{version}
一つの文をあらゆるアルゴリズムで見る、統語論のワークベンチ。</translation>
    </message>
    <message>
        <source>About Kozue</source>
        <translation>Kozue について</translation>
    </message>
</context>
<context>
    <name>Message</name>
    <message>
        <source># text goes on after the last word: “{text}”.</source>
        <translation># text が最後の語のあとにも続いています:「{text}」。</translation>
    </message>
    <message>
        <source># text has “{text}” where the word is “{word}”.</source>
        <translation>語は「{word}」ですが、# text では「{text}」です。</translation>
    </message>
    <message>
        <source>(p1) {first} edges go before {second} ones.</source>
        <translation>(p1) {first}エッジは{second}エッジより先です。</translation>
    </message>
    <message>
        <source>(p2) Its dot is further on, which here is further left.</source>
        <translation>(p2) ドットがより先（ここではより左）にあるためです。</translation>
    </message>
    <message>
        <source>(p2) Its dot is further right.</source>
        <translation>(p2) ドットがより右にあるためです。</translation>
    </message>
    <message>
        <source>(p3) Its rule is longer.</source>
        <translation>(p3) 規則がより長いためです。</translation>
    </message>
    <message>
        <source>(p4) It was made earlier.</source>
        <translation>(p4) より早く生成されたためです。</translation>
    </message>
    <message>
        <source>A blank line must follow the sentence.</source>
        <translation>文のあとには空行が必要です。</translation>
    </message>
    <message>
        <source>A blank line stands where the sentence&apos;s words should.</source>
        <translation>語があるはずの位置に空行があります。</translation>
    </message>
    <message>
        <source>A bound is none, D or D-L, with D up to {depth} and L up to {span}.</source>
        <translation>最大深さは none、D、D-L のいずれかで、D は {depth} まで、L は {span} までです。</translation>
    </message>
    <message>
        <source>A bunsetsu can be cut only between its morphemes, and in KNP between base phrases.</source>
        <translation>文節は形態素の境界（KNP では基本句の境界）でのみ分割できます。</translation>
    </message>
    <message>
        <source>A comment cannot hold a line break or an invalid character.</source>
        <translation>コメントに改行や不正な文字は使えません。</translation>
    </message>
    <message>
        <source>A comment must stand before the sentence&apos;s words.</source>
        <translation>コメントは文の語より前に置いてください。</translation>
    </message>
    <message>
        <source>A field cannot hold a tab, a line break or an invalid character.</source>
        <translation>フィールドにタブ、改行、不正な文字は使えません。</translation>
    </message>
    <message>
        <source>A file without IDs has no multiword tokens or empty nodes.</source>
        <translation>ID のないファイルには、複数語トークンも空ノードも置けません。</translation>
    </message>
    <message>
        <source>A grammar may have at most {limit:,} rules.</source>
        <translation>文法の規則は {limit:,} 個までです。</translation>
    </message>
    <message>
        <source>A label</source>
        <translation>ラベル</translation>
    </message>
    <message>
        <source>A label, but each word is in brackets of its own</source>
        <translation>ラベル（語は一つずつ括弧に入る）</translation>
    </message>
    <message>
        <source>A multiword token cannot hold a space. Split the word at its spaces first.</source>
        <translation>複数語トークンに空白は入れられません。先に空白の位置で語を分割してください。</translation>
    </message>
    <message>
        <source>A multiword token needs two or more words.</source>
        <translation>複数語トークンには 2 語以上が必要です。</translation>
    </message>
    <message>
        <source>A multiword token takes no arcs; its words do.</source>
        <translation>複数語トークンには係り受けを付けられません。その中の語に付けてください。</translation>
    </message>
    <message>
        <source>A multiword token&apos;s {field} must be _.</source>
        <translation>複数語トークンの {field} は _ でなければなりません。</translation>
    </message>
    <message>
        <source>A noun phrase</source>
        <translation>名詞句</translation>
    </message>
    <message>
        <source>A number, and then a label</source>
        <translation>番号とラベル</translation>
    </message>
    <message>
        <source>A pattern may name at most {limit} words.</source>
        <translation>パターンで指定できる語は {limit} 個までです。</translation>
    </message>
    <message>
        <source>A phrase with に that modifies a noun</source>
        <translation>名詞に係る「に」の句</translation>
    </message>
    <message>
        <source>A relative clause</source>
        <translation>連体修飾節</translation>
    </message>
    <message>
        <source>A rule may have at most {limit} children.</source>
        <translation>規則の子は {limit} 個までです。</translation>
    </message>
    <message>
        <source>A sentence cannot end inside a multiword token.</source>
        <translation>複数語トークンの途中で文を終えることはできません。</translation>
    </message>
    <message>
        <source>A sentence needs a word after its comments.</source>
        <translation>コメントのあとに語が必要です。</translation>
    </message>
    <message>
        <source>A sentence needs a word. Delete the sentence instead.</source>
        <translation>文には語が一つ以上必要です。文ごと削除してください。</translation>
    </message>
    <message>
        <source>A shift-reduce parser</source>
        <translation>shift-reduce 解析器</translation>
    </message>
    <message>
        <source>A top-down parser</source>
        <translation>下降型解析器</translation>
    </message>
    <message>
        <source>A tree must begin with a bracket.</source>
        <translation>木は括弧で始めてください。</translation>
    </message>
    <message>
        <source>A word</source>
        <translation>語</translation>
    </message>
    <message>
        <source>A word needs a form.</source>
        <translation>語には表層形が必要です。</translation>
    </message>
    <message>
        <source>A word: there are no labels</source>
        <translation>語（ラベルはない）</translation>
    </message>
    <message>
        <source>After “{word}”, # text and SpaceAfter disagree.</source>
        <translation>「{word}」のあとで # text と SpaceAfter が食い違っています。</translation>
    </message>
    <message>
        <source>Among complete edges, it starts earlier.</source>
        <translation>不活性エッジのうち、より前から始まるためです。</translation>
    </message>
    <message>
        <source>An N-gram model</source>
        <translation>N-gram モデル</translation>
    </message>
    <message>
        <source>An arc between bunsetsu has the type D, P, I or A.</source>
        <translation>文節間の係り受けの種類は D、P、I、A のいずれかです。</translation>
    </message>
    <message>
        <source>An empty element</source>
        <translation>空要素</translation>
    </message>
    <message>
        <source>An empty node&apos;s HEAD and DEPREL must be _.</source>
        <translation>空ノードの HEAD と DEPREL は _ でなければなりません。</translation>
    </message>
    <message>
        <source>Brackets give no heads: only words and tags are written.</source>
        <translation>句構造木には係り先の情報がないため、語と品詞だけを書き出します。</translation>
    </message>
    <message>
        <source>Brackets keep only words, tags and structure; crossing arcs were lifted.</source>
        <translation>括弧形式には語、品詞、構造だけが残ります。交差する係り受けは持ち上げました。</translation>
    </message>
    <message>
        <source>Brackets need a whole tree.</source>
        <translation>句構造木で表示するには、完成した木が必要です。</translation>
    </message>
    <message>
        <source>Brackets nest more than {limit:,} deep.</source>
        <translation>括弧の入れ子が {limit:,} 段を超えています。</translation>
    </message>
    <message>
        <source>Bunsetsu are the words, with their morphemes in MISC. Base phrases and the features of bunsetsu are left out.</source>
        <translation>文節を語とし、形態素は MISC に入れます。基本句と文節の素性は省きます。</translation>
    </message>
    <message>
        <source>Bunsetsu come from the chart, or from BunsetuBILabel in a Japanese treebank.</source>
        <translation>文節は、チャートの解か、日本語ツリーバンクの BunsetuBILabel から得ます。</translation>
    </message>
    <message>
        <source>Cancelled.</source>
        <translation>中止しました。</translation>
    </message>
    <message>
        <source>Cannot read “{text}”.</source>
        <translation>「{text}」を読めません。</translation>
    </message>
    <message>
        <source>Centre-embedding in Japanese</source>
        <translation>日本語の中央埋め込み</translation>
    </message>
    <message>
        <source>Centre-embedding: the left-corner stack grows</source>
        <translation>中央埋め込み: 左隅型のスタックが深くなる</translation>
    </message>
    <message>
        <source>Choose a field, or name a feature such as Number.</source>
        <translation>フィールドを選ぶか、Number などの素性名を入力してください。</translation>
    </message>
    <message>
        <source>Choose the word that is to begin the second sentence.</source>
        <translation>二つ目の文の先頭にする語を選んでください。</translation>
    </message>
    <message>
        <source>Click a word to make it a dependent of this one, or press Esc.</source>
        <translation>この語の係り元にする語をクリックしてください。Esc でやめます。</translation>
    </message>
    <message>
        <source>Closing brackets are missing: {count}.</source>
        <translation>閉じ括弧が {count} 個足りません。</translation>
    </message>
    <message>
        <source>CoNLL-X has no comments, multiword tokens, empty nodes, DEPS or MISC.</source>
        <translation>CoNLL-X にはコメント、複数語トークン、空ノード、DEPS、MISC がありません。</translation>
    </message>
    <message>
        <source>Copied.</source>
        <translation>コピーしました。</translation>
    </message>
    <message>
        <source>DEPS is not in order of head and relation, or repeats itself.</source>
        <translation>DEPS が係り先と関係の順に並んでいないか、重複しています。</translation>
    </message>
    <message>
        <source>DEPS is not like 2:nsubj|4:obj.</source>
        <translation>DEPS が 2:nsubj|4:obj の形になっていません。</translation>
    </message>
    <message>
        <source>DEPS names {head}, which is no other word here.</source>
        <translation>DEPS の {head} は、この文の他の語ではありません。</translation>
    </message>
    <message>
        <source>Edits cannot be recorded in {folder}, so a crash would lose them. Save often.</source>
        <translation>{folder} に編集を記録できないため、異常終了すると失われます。こまめに保存してください。</translation>
    </message>
    <message>
        <source>Every oracle in a few steps</source>
        <translation>各オラクルを数ステップで見る</translation>
    </message>
    <message>
        <source>Every word already has a head.</source>
        <translation>すべての語に係り先が付いています。</translation>
    </message>
    <message>
        <source>Every word has a head.</source>
        <translation>すべての語に係り先があります。</translation>
    </message>
    <message>
        <source>Expected ID {next}, found {id}.</source>
        <translation>ID は {next} のはずですが、{id} です。</translation>
    </message>
    <message>
        <source>Expected a bunsetsu or a morpheme&apos;s fields, found “{text}”.</source>
        <translation>文節の行か形態素の行のはずですが、「{text}」です。</translation>
    </message>
    <message>
        <source>Expected a condition such as “particle=は”, found “{text}”.</source>
        <translation>「particle=は」のような条件のはずですが、「{text}」です。</translation>
    </message>
    <message>
        <source>Expected a morpheme, a tab and its features.</source>
        <translation>形態素、タブ、素性の順に書いてください。</translation>
    </message>
    <message>
        <source>Expected a rule such as “A -&gt; B C”, found “{text}”.</source>
        <translation>「A -&gt; B C」のような規則のはずですが、「{text}」です。</translation>
    </message>
    <message>
        <source>Expected {what}.</source>
        <translation>{what}が必要です。</translation>
    </message>
    <message>
        <source>Expected {width} columns separated by tabs, found {found}.</source>
        <translation>タブ区切りで {width} 列のはずですが、{found} 列です。</translation>
    </message>
    <message>
        <source>FEATS is not in alphabetical order.</source>
        <translation>FEATS がアルファベット順ではありません。</translation>
    </message>
    <message>
        <source>FIRST rules it out</source>
        <translation>FIRST 関数で除外されます</translation>
    </message>
    <message>
        <source>Files left out: {count:,}. The first is {cause}</source>
        <translation>読み込まなかったファイルが {count:,} 個あります。一つ目: {cause}</translation>
    </message>
    <message>
        <source>HEAD is {head}, but the last word is {count}.</source>
        <translation>HEAD は {head} ですが、最後の語は {count} です。</translation>
    </message>
    <message>
        <source>HEAD is “{head}”, not a word&apos;s ID.</source>
        <translation>HEAD の「{head}」は語の ID ではありません。</translation>
    </message>
    <message>
        <source>HEAD must be a word&apos;s ID, 0 or _.</source>
        <translation>HEAD は語の ID、0、_ のいずれかです。</translation>
    </message>
    <message>
        <source>Heads form a cycle: {path}.</source>
        <translation>係り先が循環しています: {path}。</translation>
    </message>
    <message>
        <source>In FEATS, {name} is repeated, or its values are not in order.</source>
        <translation>FEATS の {name} が重複しているか、値が順に並んでいません。</translation>
    </message>
    <message>
        <source>In KNP and CaboCha, this is edited in the raw text, in the Table panel.</source>
        <translation>KNP と CaboCha では、「表」パネルのソースで編集してください。</translation>
    </message>
    <message>
        <source>It carries on the prediction that was taken last.</source>
        <translation>直前に取り出した予測の続きです。</translation>
    </message>
    <message>
        <source>It has changed on disk since it was opened.</source>
        <translation>開いたあとでディスク上の内容が変更されています。</translation>
    </message>
    <message>
        <source>It holds more than {limit}, which is the limit.</source>
        <translation>大きさが上限の {limit} を超えています。</translation>
    </message>
    <message>
        <source>It is the newest goal&apos;s prediction with the longest left part (§4.3).</source>
        <translation>最新の目標の予測のうち、左部分が最長のものです (§4.3)。</translation>
    </message>
    <message>
        <source>It is the only edge on the agenda.</source>
        <translation>アジェンダにある唯一のエッジです。</translation>
    </message>
    <message>
        <source>Its encoding is none that Kozue recognises. Name it, or save it as UTF-8.</source>
        <translation>文字コードを判別できません。指定するか、UTF-8 で保存し直してください。</translation>
    </message>
    <message>
        <source>Its format is not that of the other files.</source>
        <translation>形式が他のファイルと異なります。</translation>
    </message>
    <message>
        <source>Kozue made an error: {error}</source>
        <translation>Kozue の内部エラーです: {error}</translation>
    </message>
    <message>
        <source>Learning with the built-in parser: correct a tree, then press C. Tools ▸ Parser Models has the encoder.</source>
        <translation>内蔵の解析器で学習します。木を直したら C を押します。エンコーダーは「ツール ▸ 解析器のモデル」から選べます。</translation>
    </message>
    <message>
        <source>Lines end in CRLF or CR; the standard asks for LF.</source>
        <translation>改行が CRLF または CR です。規格の改行は LF です。</translation>
    </message>
    <message>
        <source>Many readings</source>
        <translation>解釈の多い文</translation>
    </message>
    <message>
        <source>No %set above defines “{name}”.</source>
        <translation>これより前に「{name}」を定義する %set がありません。</translation>
    </message>
    <message>
        <source>No arc joins the top two words of the stack, so {word} is read.</source>
        <translation>スタックの先頭の 2 語に係り受けがないので、{word}を読みます。</translation>
    </message>
    <message>
        <source>No dummy node on top awaits {word}, so it starts a new tree.</source>
        <translation>先頭のダミーノードは{word}を待っていないので、新しい木を始めます。</translation>
    </message>
    <message>
        <source>No problems.</source>
        <translation>問題はありません。</translation>
    </message>
    <message>
        <source>No proposal is left to check.</source>
        <translation>未確認の提案はもうありません。</translation>
    </message>
    <message>
        <source>No rule has the start symbol “{name}”.</source>
        <translation>開始記号「{name}」の規則がありません。</translation>
    </message>
    <message>
        <source>No solution spans the sentence. These are the fewest fragments: {count}.</source>
        <translation>文全体を覆う解がありません。最少の断片（{count} 個）を示します。</translation>
    </message>
    <message>
        <source>No treebank is open.</source>
        <translation>ツリーバンクが開かれていません。</translation>
    </message>
    <message>
        <source>No treebank is open. Open one, or type a sentence.</source>
        <translation>ツリーバンクが開かれていません。開くか、文を入力してください。</translation>
    </message>
    <message>
        <source>Nothing else tells them apart, so the newest goes first.</source>
        <translation>他に差がないので、最も新しいものが先です。</translation>
    </message>
    <message>
        <source>Only bunsetsu, their arcs and their morphemes are written.</source>
        <translation>文節、その係り受け、形態素だけを書き出します。</translation>
    </message>
    <message>
        <source>Only comments may stand before the first sentence.</source>
        <translation>最初の文より前にはコメントしか置けません。</translation>
    </message>
    <message>
        <source>Only one blank line may follow a sentence.</source>
        <translation>文のあとの空行は 1 行だけです。</translation>
    </message>
    <message>
        <source>Only one child can be marked * as the head.</source>
        <translation>主辞の印「*」を付けられる子は一つだけです。</translation>
    </message>
    <message>
        <source>Only one of these words is in that multiword token. Dissolve it first.</source>
        <translation>片方の語だけが複数語トークンに含まれています。先に解除してください。</translation>
    </message>
    <message>
        <source>Only the file&apos;s tree can be edited. Take this one, or choose the file.</source>
        <translation>編集できるのはファイルの木だけです。この木を採用するか、解析元を「ファイル」にしてください。</translation>
    </message>
    <message>
        <source>Proposals are for CoNLL. Here, lay a parser&apos;s tree over the file&apos;s.</source>
        <translation>提案を採用できるのは CoNLL 形式だけです。ここでは解析器の木をファイルの木と比較してください。</translation>
    </message>
    <message>
        <source>Put a space where the word is to be split.</source>
        <translation>語を分割する位置に空白を入れてください。</translation>
    </message>
    <message>
        <source>Qt needs libraries that this system lacks. Install them with:
{command}</source>
        <translation>Qt に必要なライブラリがありません。次のコマンドでインストールしてください:
{command}</translation>
    </message>
    <message>
        <source>Right association or minimal attachment</source>
        <translation>右連合か最小付加か</translation>
    </message>
    <message>
        <source>Right-branching: it stays shallow</source>
        <translation>右枝分かれ: スタックは浅いまま</translation>
    </message>
    <message>
        <source>Rules take no probabilities: remove “{text}”.</source>
        <translation>規則に確率は書けません。「{text}」を削除してください。</translation>
    </message>
    <message>
        <source>Save or undo your edits before opening the file again.</source>
        <translation>ファイルを開き直す前に、編集を保存するか元に戻してください。</translation>
    </message>
    <message>
        <source>Saved {file}.</source>
        <translation>{file} を保存しました。</translation>
    </message>
    <message>
        <source>Sentences changed by {model}: {count:,}.</source>
        <translation>{model} で {count:,} 文を変更しました。</translation>
    </message>
    <message>
        <source>Some bytes are not valid in the file&apos;s encoding.</source>
        <translation>ファイルの文字コードでは不正なバイトがあります。</translation>
    </message>
    <message>
        <source>Some lines of this sentence cannot be read. Mend them in its raw text first.</source>
        <translation>この文には読めない行があります。先にソースで直してください。</translation>
    </message>
    <message>
        <source>That ending names another format. Save in this one, then use `kozue convert`.</source>
        <translation>その拡張子は別の形式を表します。今の形式で保存してから `kozue convert` を使ってください。</translation>
    </message>
    <message>
        <source>That would make a cycle: “{head}” already hangs under “{word}”.</source>
        <translation>係り受けが循環します。「{head}」はすでに「{word}」の下にあります。</translation>
    </message>
    <message>
        <source>The ID {id} has a leading zero.</source>
        <translation>ID {id} の先頭に 0 があります。</translation>
    </message>
    <message>
        <source>The IDs of this sentence are out of order. Mend them in its raw text first.</source>
        <translation>この文の ID は順序が乱れています。先にソースで直してください。</translation>
    </message>
    <message>
        <source>The agenda is empty.</source>
        <translation>アジェンダは空です。</translation>
    </message>
    <message>
        <source>An induced grammar</source>
        <translation>教師なし学習した文法</translation>
    </message>
    <message>
        <source>A bracketed tree has its phrases edited in the drawing, and the rest as raw text.</source>
        <translation>句構造木では、句は図の上で、それ以外はソースで編集します。</translation>
    </message>
    <message>
        <source>A class is a list of conditions, such as “[lemma=犬|猫] [pos=人名]”.</source>
        <translation>語類は「[lemma=犬|猫] [pos=人名]」のような条件の並びです。</translation>
    </message>
    <message>
        <source>A feature&apos;s value is one word. Structures within structures are not read.</source>
        <translation>素性の値は 1 語です。入れ子の構造は読み込めません。</translation>
    </message>
    <message>
        <source>A label cannot be empty, or hold spaces or brackets.</source>
        <translation>ラベルは空にできず、空白や括弧も使えません。</translation>
    </message>
    <message>
        <source>A phrase cannot be moved into itself.</source>
        <translation>句をそれ自身の中へは移動できません。</translation>
    </message>
    <message>
        <source>A whole sentence can be taken only from a file in the same format.</source>
        <translation>文全体を採用できるのは、同じ形式のファイルからだけです。</translation>
    </message>
    <message>
        <source>A word or its tag cannot be a parent. Choose a phrase.</source>
        <translation>語やその品詞は親にできません。句を選んでください。</translation>
    </message>
    <message>
        <source>After these swaps, too many ways are open to tell if one leads to the gold tree.</source>
        <translation>SWAP のあとの進め方が多すぎて、正解の木に到達できるか判定できません。</translation>
    </message>
    <message>
        <source>An arc is placed by e &gt;&lt; f, e &lt;&lt; f, e &lt;&gt; f or X &lt;&lt; e.</source>
        <translation>係り受けの位置は e &gt;&lt; f、e &lt;&lt; f、e &lt;&gt; f、X &lt;&lt; e のいずれかで指定します。</translation>
    </message>
    <message>
        <source>ChaSen: reading, lemma and tag are parted by tabs</source>
        <translation>ChaSen: 読み・原形・品詞がタブ区切り</translation>
    </message>
    <message>
        <source>Check # {comments}: it stays with the first part, and is still about both.</source>
        <translation># {comments} を確認してください。前半の文に残りますが、内容は両方の文のものです。</translation>
    </message>
    <message>
        <source>Check the expression “{words}”: it no longer has the same words.</source>
        <translation>表現「{words}」を確認してください。含まれる語が変わりました。</translation>
    </message>
    <message>
        <source>Check the mention of {name}: it has a bracket in another sentence.</source>
        <translation>{name} の言及を確認してください。括弧の片方が別の文にあります。</translation>
    </message>
    <message>
        <source>Check {attribute} in the mention of {name}: its words have changed.</source>
        <translation>{name} の言及の {attribute} を確認してください。含まれる語が変わりました。</translation>
    </message>
    <message>
        <source>Check {layers}: Kozue cannot tell what this edit means for it.</source>
        <translation>{layers} を確認してください。この編集でどう変わるべきか、Kozue には判断できません。</translation>
    </message>
    <message>
        <source>Check {layer}: the merged words differed.</source>
        <translation>{layer} を確認してください。結合した語で値が異なっていました。</translation>
    </message>
    <message>
        <source>Choose the new parent with the arrow keys and Enter, or click it. Esc cancels.</source>
        <translation>新しい親を矢印キーと Enter で選ぶか、クリックしてください。Esc でやめます。</translation>
    </message>
    <message>
        <source>Column {number} is named twice.</source>
        <translation>{number} 列目が二度指定されています。</translation>
    </message>
    <message>
        <source>Column {number}: {cells}</source>
        <translation>{number} 列目: {cells}</translation>
    </message>
    <message>
        <source>Compare “__id__” outside brackets, as in X.__id__ &lt; Y.__id__.</source>
        <translation>「__id__」は X.__id__ &lt; Y.__id__ のように、角括弧の外で比べてください。</translation>
    </message>
    <message>
        <source>Compiling, this once. Ready: {names}</source>
        <translation>初回のコンパイル中。使用可能: {names}</translation>
    </message>
    <message>
        <source>Compiling…</source>
        <translation>コンパイル中…</translation>
    </message>
    <message>
        <source>Drag to another word or bunsetsu of the chart.</source>
        <translation>チャートの別の語か文節までドラッグしてください。</translation>
    </message>
    <message>
        <source>Expected “%format 2”, “%start A”, “%set name = a b”, “%feature name = a b”, “%class name = [condition]” or “%rule name: explanation”.</source>
        <translation>「%format 2」「%start A」「%set name = a b」「%feature name = a b」「%class name = [condition]」「%rule name: explanation」のいずれかが必要です。</translation>
    </message>
    <message>
        <source>Expected “%tags upos” or “%tags xpos”.</source>
        <translation>「%tags upos」か「%tags xpos」と書いてください。</translation>
    </message>
    <message>
        <source>Go to a difference first.</source>
        <translation>先に相違へ移動してください。</translation>
    </message>
    <message>
        <source>Going on from the other end of the file.</source>
        <translation>ファイルの端に達したため、反対側から続けます。</translation>
    </message>
    <message>
        <source>Grammar: {rules:,} rules read off {name}.</source>
        <translation>文法: {name} から抽出した {rules:,} 規則。</translation>
    </message>
    <message>
        <source>IPAdic: the lemma is the 7th field</source>
        <translation>IPAdic: 原形は 7 番目のフィールド</translation>
    </message>
    <message>
        <source>In the other file, this head is no word of the sentence.</source>
        <translation>比較先では、この係り先が文中の語を指していません。</translation>
    </message>
    <message>
        <source>It has no other parent to go to without changing the order of the words.</source>
        <translation>語順を変えずに移動できる親が他にありません。</translation>
    </message>
    <message>
        <source>It is in {label} already.</source>
        <translation>すでに {label} の中にあります。</translation>
    </message>
    <message>
        <source>It is {width} mm wide, because narrower would take type under 6 pt.</source>
        <translation>これより狭くすると文字が 6 pt 未満になるため、幅は {width} mm になります。</translation>
    </message>
    <message>
        <source>Juman: the lemma is the 5th field</source>
        <translation>Juman: 原形は 5 番目のフィールド</translation>
    </message>
    <message>
        <source>KNP could not analyse it: {reason}</source>
        <translation>KNP が解析できませんでした: {reason}</translation>
    </message>
    <message>
        <source>Kozue counts by X.lemma, e.label, length(X,Y), delta(X,Y), meta.key or X#Y.</source>
        <translation>集計に使えるキーは X.lemma、e.label、length(X,Y)、delta(X,Y)、meta.key、X#Y の形です。</translation>
    </message>
    <message>
        <source>Kozue has no test “{name}”, only {known}.</source>
        <translation>Kozue に「{name}」という条件はありません。使えるのは {known} です。</translation>
    </message>
    <message>
        <source>Kozue has no “^” before a label with “E:”.</source>
        <translation>Kozue では「E:」の付いたラベルの前に「^」は使えません。</translation>
    </message>
    <message>
        <source>Kozue has no “{key}” in a label, only {known}.</source>
        <translation>Kozue のラベルに「{key}」はありません。使えるのは {known} です。</translation>
    </message>
    <message>
        <source>Kozue has no “{name}” block, only pattern, with, without and global.</source>
        <translation>Kozue に「{name}」ブロックはありません。使えるのは pattern、with、without、global です。</translation>
    </message>
    <message>
        <source>L relabels, G groups, U ungroups and V moves it. Shift selects more.</source>
        <translation>L でラベルを変更、G で句にまとめ、U で句を解除、V で移動します。Shift で選択を広げます。</translation>
    </message>
    <message>
        <source>Moving it to {label} would change the order of the words.</source>
        <translation>{label} へ移動すると語順が変わってしまいます。</translation>
    </message>
    <message>
        <source>N-grams</source>
        <translation>N-gram</translation>
    </message>
    <message>
        <source>No %class above defines “{name}”.</source>
        <translation>「{name}」を定義する %class がこれより上にありません。</translation>
    </message>
    <message>
        <source>No column</source>
        <translation>該当する列なし</translation>
    </message>
    <message>
        <source>No difference is left.</source>
        <translation>相違は残っていません。</translation>
    </message>
    <message>
        <source>No difference of this kind is left.</source>
        <translation>この種類の相違は残っていません。</translation>
    </message>
    <message>
        <source>No inconsistencies.</source>
        <translation>アノテーションの揺れはありません。</translation>
    </message>
    <message>
        <source>No reading has what you demand. {cause}</source>
        <translation>指定を満たす解釈はありません。{cause}</translation>
    </message>
    <message>
        <source>No rule gives that bunsetsu a head on its left.</source>
        <translation>その文節を左側の文節に係らせる規則はありません。</translation>
    </message>
    <message>
        <source>No rule joins “{left}” ({one}) and “{right}” ({other}).</source>
        <translation>「{left}」（{one}）と「{right}」（{other}）をつなぐ規則はありません。</translation>
    </message>
    <message>
        <source>No rule makes a sentence with that.</source>
        <translation>それを含む文を作れる規則はありません。</translation>
    </message>
    <message>
        <source>No rule sets the feature “{name}”, and a word has only {known}.</source>
        <translation>素性「{name}」を設定する規則がありません。語が持つのは {known} だけです。</translation>
    </message>
    <message>
        <source>No sentence has a whole dependency tree.</source>
        <translation>完成した依存構造木を持つ文がありません。</translation>
    </message>
    <message>
        <source>No sentence is without a tree.</source>
        <translation>木のない文はありません。</translation>
    </message>
    <message>
        <source>No word can be attached yet, and none is out of order, so {word} is read.</source>
        <translation>まだ係れる語がなく、並べ替えも要らないので、{word}を読みます。</translation>
    </message>
    <message>
        <source>No word of this sentence is in doubt.</source>
        <translation>この文には、確信の低い語はありません。</translation>
    </message>
    <message>
        <source>Nothing can be “{name}”: its rules never apply.</source>
        <translation>「{name}」になれるものがありません。その規則は一度も適用されません。</translation>
    </message>
    <message>
        <source>Number {place:,} of {count:,} by depth: {depths}.</source>
        <translation>深さの順で {count:,} 文中 {place:,} 位: {depths}。</translation>
    </message>
    <message>
        <source>Number {place:,} of {count:,} by the gap in depth: {depths}.</source>
        <translation>深さの差の順で {count:,} 文中 {place:,} 位: {depths}。</translation>
    </message>
    <message>
        <source>On a Beamer slide its smallest type is {points} pt. A shorter sentence reads better.</source>
        <translation>Beamer のスライドでは最小の文字が {points} pt になります。短い文のほうが読みやすくなります。</translation>
    </message>
    <message>
        <source>On the left, a feature gets one value, by = or &gt;=, and not “{text}”.</source>
        <translation>左辺の素性には = か &gt;= で値を一つ与えます。「{text}」は使えません。</translation>
    </message>
    <message>
        <source>One file links bunsetsu and the other words. Convert both to KNP or CaboCha first.</source>
        <translation>一方は文節の、もう一方は語の係り受けです。先に両方を KNP か CaboCha に変換してください。</translation>
    </message>
    <message>
        <source>One key&apos;s value cannot hold “|”.</source>
        <translation>一つのキーの値に「|」は使えません。</translation>
    </message>
    <message>
        <source>One word with spaces in it</source>
        <translation>空白を含む 1 語</translation>
    </message>
    <message>
        <source>One word, of tagged morphemes joined by +</source>
        <translation>品詞付きの形態素を + でつないだ 1 語</translation>
    </message>
    <message>
        <source>Only a bracketed treebank has phrases to edit.</source>
        <translation>句を編集できるのは、句構造木のツリーバンクだけです。</translation>
    </message>
    <message>
        <source>Only a feature from “%feature” can be compared by &lt; or &gt;.</source>
        <translation>&lt; や &gt; で比較できるのは「%feature」で宣言した素性だけです。</translation>
    </message>
    <message>
        <source>Only dependency trees can be compared, and not bracketed ones.</source>
        <translation>比較できるのは依存構造木だけで、句構造木は比較できません。</translation>
    </message>
    <message>
        <source>Only proposals have doubts, and there is none.</source>
        <translation>不確かさは提案にだけありますが、提案がありません。</translation>
    </message>
    <message>
        <source>Only the drawings “tree” and “brackets” can fold phrases.</source>
        <translation>句を三角形で省略できるのは、描き方が「依存構造木」（tree）か「句構造木」（brackets）のときだけです。</translation>
    </message>
    <message>
        <source>Open a treebank to look through its trees.</source>
        <translation>文を探すには、ツリーバンクを開いてください。</translation>
    </message>
    <message>
        <source>Phrases are edited in a bracketed treebank&apos;s own tree, drawn as brackets.</source>
        <translation>句を編集するには、句構造木のファイルで、解析元を「ファイル」、描き方を「句構造木」にしてください。</translation>
    </message>
    <message>
        <source>Proposals now come from the encoder.</source>
        <translation>これからはエンコーダーが提案します。</translation>
    </message>
    <message>
        <source>Select one phrase to ungroup.</source>
        <translation>解除する句を一つだけ選んでください。</translation>
    </message>
    <message>
        <source>Sentences changed: {count:,}.</source>
        <translation>{count:,} 文を変更しました。</translation>
    </message>
    <message>
        <source>Sentences left as they were: {count:,}. {cause}</source>
        <translation>{count:,} 文は変更していません。{cause}</translation>
    </message>
    <message>
        <source>Several words</source>
        <translation>複数の語</translation>
    </message>
    <message>
        <source>Step {step} lost the arc {head} → {word}. The gold tree is out of reach.</source>
        <translation>ステップ {step} で係り受け{head}→{word}を作れなくなりました。正解の木には到達できません。</translation>
    </message>
    <message>
        <source>Step {step} lost the arc {head} → {word}: it makes {other} the head instead.</source>
        <translation>ステップ {step} で係り受け{head}→{word}を作れなくなりました。係り先が{other}になってしまいます。</translation>
    </message>
    <message>
        <source>Sudachi failed on this text: {reason}</source>
        <translation>Sudachi がこのテキストの処理に失敗しました: {reason}</translation>
    </message>
    <message>
        <source>Sudachi&apos;s dictionary cannot be loaded: {reason}</source>
        <translation>Sudachi の辞書を読み込めません: {reason}</translation>
    </message>
    <message>
        <source>That head is in another sentence here. Take the sentence break first.</source>
        <translation>その係り先は、こちらでは別の文にあります。先に文の区切りを採用してください。</translation>
    </message>
    <message>
        <source>That phrase begins or ends inside a word: {words}</source>
        <translation>その句は語の途中で始まるか終わっています: {words}</translation>
    </message>
    <message>
        <source>That treebank is open. Choose another name.</source>
        <translation>そのツリーバンクは開いています。別の名前を選んでください。</translation>
    </message>
    <message>
        <source>That would change which leaves are words. Use the raw text for it.</source>
        <translation>どの葉が語であるかが変わってしまいます。ソースで編集してください。</translation>
    </message>
    <message>
        <source>That would cross a phrase or an arc that you asked for before.</source>
        <translation>先に指定した句か係り受けと交差します。</translation>
    </message>
    <message>
        <source>That would make a cycle. Take the other file&apos;s whole tree instead.</source>
        <translation>循環ができてしまいます。比較先の木全体を採用してください。</translation>
    </message>
    <message>
        <source>The chart grows too large: the limit for a table is {limit:,} MB. Use a shorter sentence or a less ambiguous grammar.</source>
        <translation>チャートが大きくなりすぎます。表一つの上限は {limit:,} MB です。文を短くするか、曖昧さの少ない文法を使ってください。</translation>
    </message>
    <message>
        <source>The compressed data is damaged or cut short.</source>
        <translation>圧縮データが壊れているか、途中で切れています。</translation>
    </message>
    <message>
        <source>The disk is too full for {name}. Make room, and try again.</source>
        <translation>ディスクの空きが足りず、{name} を保存できません。空きを作ってからやり直してください。</translation>
    </message>
    <message>
        <source>The download has stopped. Next time it goes on from there.</source>
        <translation>ダウンロードを中止しました。次回は続きから再開します。</translation>
    </message>
    <message>
        <source>The download of {name} was damaged. Try again.</source>
        <translation>ダウンロードした {name} が壊れていました。やり直してください。</translation>
    </message>
    <message>
        <source>The edits are back, and not yet saved.</source>
        <translation>編集を復元しました。まだ保存されていません。</translation>
    </message>
    <message>
        <source>The empty node {id} has no head in DEPS.</source>
        <translation>空ノード {id} の DEPS に係り先がありません。</translation>
    </message>
    <message>
        <source>The empty node {id} is out of place.</source>
        <translation>空ノード {id} の位置が正しくありません。</translation>
    </message>
    <message>
        <source>The encoder failed: {reason}</source>
        <translation>エンコーダーでエラーが起きました: {reason}</translation>
    </message>
    <message>
        <source>The encoder is not installed. In Kozue&apos;s folder and environment, run: pip install &quot;.[encoder]&quot;. On Linux, first install PyTorch&apos;s CPU build, as the README shows.</source>
        <translation>エンコーダーがインストールされていません。Kozue のフォルダーと環境で pip install &quot;.[encoder]&quot; を実行してください。Linux では、README のとおり、先に PyTorch の CPU 版をインストールしてください。</translation>
    </message>
    <message>
        <source>The encoder stopped unexpectedly, perhaps for lack of memory. Nothing is lost, and it starts again when it is next needed.</source>
        <translation>エンコーダーが予期せず停止しました。メモリ不足かもしれません。失われたものはなく、次に必要になったときに再起動します。</translation>
    </message>
    <message>
        <source>The encoder {name} has not been downloaded.</source>
        <translation>エンコーダー {name} はまだダウンロードされていません。</translation>
    </message>
    <message>
        <source>The encoder&apos;s folder is not there. Name the place where it is now.</source>
        <translation>エンコーダーのフォルダーが見つかりません。現在の場所を指定してください。</translation>
    </message>
    <message>
        <source>The expression repeats too much.</source>
        <translation>正規表現の繰り返しが多すぎます。</translation>
    </message>
    <message>
        <source>The file is read-only.</source>
        <translation>ファイルは読み取り専用です。</translation>
    </message>
    <message>
        <source>The file starts with a byte-order mark.</source>
        <translation>ファイルが BOM で始まっています。</translation>
    </message>
    <message>
        <source>The gold tree can still be reached.</source>
        <translation>まだ正解の木に到達できます。</translation>
    </message>
    <message>
        <source>The gold tree falls off at step {step}, {action} “{word}”: {cause}.</source>
        <translation>正解の木はステップ {step} の {action}「{word}」で脱落: {cause}。</translation>
    </message>
    <message>
        <source>The gold tree is no solution with these words and checks.</source>
        <translation>この語の並びと検査条件では、正解の木は解に含まれません。</translation>
    </message>
    <message>
        <source>The gold tree is no solution, because it has several roots.</source>
        <translation>正解の木はルートが複数あるため、解に含まれません。</translation>
    </message>
    <message>
        <source>The gold tree is no solution, because its arcs cross.</source>
        <translation>正解の木は係り受けが交差するため、解に含まれません。</translation>
    </message>
    <message>
        <source>The gold tree is no solution, because the grammar lacks {rule}.</source>
        <translation>文法に {rule} がないため、正解の木は解に含まれません。</translation>
    </message>
    <message>
        <source>The gold tree stays in the beam, and ends at rank {rank}.</source>
        <translation>正解の木は最後までビームに残り、{rank} 位になります。</translation>
    </message>
    <message>
        <source>The grammar has no rules.</source>
        <translation>文法に規則がありません。</translation>
    </message>
    <message>
        <source>The grammar has no symbol “{name}”.</source>
        <translation>文法に記号「{name}」がありません。</translation>
    </message>
    <message>
        <source>The grammar has too many rules for a sentence of this length.</source>
        <translation>この長さの文には、文法の規則が多すぎます。</translation>
    </message>
    <message>
        <source>The grammar {grammar} has no category “{category}”.</source>
        <translation>文法 {grammar} に範疇「{category}」はありません。</translation>
    </message>
    <message>
        <source>The grammar {grammar} lacks “{word}”. Type it with its tag, as word/TAG.</source>
        <translation>文法 {grammar} に「{word}」がありません。「語/品詞」の形で入力してください。</translation>
    </message>
    <message>
        <source>The grammar {grammar} lacks: {words}. Outside Japanese, the chart needs a grammar that lists the words.</source>
        <translation>文法 {grammar} にない語: {words}。日本語以外のチャート解析には、語を列挙した文法が必要です。</translation>
    </message>
    <message>
        <source>The grammar&apos;s LR table is too large for the stack parser.</source>
        <translation>文法の LR 表がスタック型解析器には大きすぎます。</translation>
    </message>
    <message>
        <source>The head is {head}, but the last bunsetsu is {last}.</source>
        <translation>係り先は {head} ですが、最後の文節は {last} です。</translation>
    </message>
    <message>
        <source>The head of {word} is {other}, the front of the buffer.</source>
        <translation>{word}の係り先は、バッファの先頭の{other}です。</translation>
    </message>
    <message>
        <source>The head of {word} is {other}, the top of the stack, so it is attached at once.</source>
        <translation>{word}の係り先はスタックの先頭の{other}なので、すぐに係ります。</translation>
    </message>
    <message>
        <source>The heads do not form a tree.</source>
        <translation>係り受けが木になっていません。</translation>
    </message>
    <message>
        <source>The hub has no public encoder {name} with safetensors.</source>
        <translation>safetensors 形式の公開エンコーダー {name} はハブにありません。</translation>
    </message>
    <message>
        <source>The key “{key}”: {cause}</source>
        <translation>キー「{key}」: {cause}</translation>
    </message>
    <message>
        <source>The last word has no word after it to merge with.</source>
        <translation>最後の語には、結合する次の語がありません。</translation>
    </message>
    <message>
        <source>The length bias must be from 0 to {most}.</source>
        <translation>長さバイアスは 0 から {most} までです。</translation>
    </message>
    <message>
        <source>The line ends in CRLF; the standard asks for LF.</source>
        <translation>行末が CRLF です。規格の改行は LF です。</translation>
    </message>
    <message>
        <source>The line is not in Unicode&apos;s normal form NFC.</source>
        <translation>この行は Unicode 正規形 NFC ではありません。</translation>
    </message>
    <message>
        <source>The line looks blank, but has spaces or tabs.</source>
        <translation>空行に見えますが、空白かタブがあります。</translation>
    </message>
    <message>
        <source>The line starts with a space, a quotation mark or a byte-order mark.</source>
        <translation>行が空白、引用符、または BOM で始まっています。</translation>
    </message>
    <message>
        <source>The mention of {name} has no word left.</source>
        <translation>{name} の言及は、語がなくなったため消えました。</translation>
    </message>
    <message>
        <source>The mention of {name} now takes in all of the merged word.</source>
        <translation>{name} の言及は、結合した語の全体を含むようになりました。</translation>
    </message>
    <message>
        <source>The mention of {name} ran across the cut, and is now only on its head&apos;s side.</source>
        <translation>{name} の言及は分割位置をまたいでいたため、主辞のある側だけになりました。</translation>
    </message>
    <message>
        <source>The model was trained with another encoder than {name}.</source>
        <translation>このモデルは {name} とは別のエンコーダーで学習されています。</translation>
    </message>
    <message>
        <source>The model&apos;s weights are damaged.</source>
        <translation>モデルの重みが壊れています。</translation>
    </message>
    <message>
        <source>The other file does not have this sentence.</source>
        <translation>この文は比較先にありません。</translation>
    </message>
    <message>
        <source>The other file&apos;s sentence cannot be read, so it cannot be taken.</source>
        <translation>比較先の文を読めないため、採用できません。</translation>
    </message>
    <message>
        <source>The other sentences are not yet measured. Try again in a moment.</source>
        <translation>ほかの文はまだ調べ終わっていません。少し待ってからやり直してください。</translation>
    </message>
    <message>
        <source>The pattern has no word or arc named “{name}”.</source>
        <translation>パターンに「{name}」という名前の語や係り受けはありません。</translation>
    </message>
    <message>
        <source>The pattern has over {limit:,} matches. Link its words, or narrow it.</source>
        <translation>一致が {limit:,} 件を超えます。語を関係で結ぶか、条件を絞ってください。</translation>
    </message>
    <message>
        <source>The process that draws figures has stopped.</source>
        <translation>図を描画するプロセスが停止しました。</translation>
    </message>
    <message>
        <source>The range {id} does not fit the words that follow it.</source>
        <translation>範囲 {id} が後続の語と合いません。</translation>
    </message>
    <message>
        <source>The range {id} overlaps another, or has one word.</source>
        <translation>範囲 {id} は他の範囲と重なるか、1 語しかありません。</translation>
    </message>
    <message>
        <source>The regular expression is wrong: {cause}.</source>
        <translation>正規表現が正しくありません: {cause}。</translation>
    </message>
    <message>
        <source>The regular expression takes too long on “{value}”.</source>
        <translation>「{value}」に対する正規表現の照合に時間がかかりすぎます。</translation>
    </message>
    <message>
        <source>The relation root goes with HEAD 0, and with no other.</source>
        <translation>関係 root は、HEAD が 0 の語に必ず付け、他の語には付けません。</translation>
    </message>
    <message>
        <source>The root nouns are one or more of {tags}, separated by commas.</source>
        <translation>ルートにできる名詞は、{tags} から一つ以上をコンマで区切って指定します。</translation>
    </message>
    <message>
        <source>The rule “{rule}” cannot join “{left}” and “{right}”: {cause}. {explanation}</source>
        <translation>規則「{rule}」では「{left}」と「{right}」を結べません。{cause}。{explanation}</translation>
    </message>
    <message>
        <source>The search ended among repeats, so there may be others.</source>
        <translation>同じ解釈が続いたため探索を打ち切りました。他にもあるかもしれません。</translation>
    </message>
    <message>
        <source>The second sentence began a document. That boundary is gone: {comment}</source>
        <translation>後の文は文書の先頭でした。その境界はなくなりました: {comment}</translation>
    </message>
    <message>
        <source>The selection takes only a part of {label}, and brackets cannot cross.</source>
        <translation>選択範囲が {label} の一部だけを含んでいます。句どうしは交差できません。</translation>
    </message>
    <message>
        <source>The sentence does not have “{text}”.</source>
        <translation>この文に「{text}」はありません。</translation>
    </message>
    <message>
        <source>The sentence has no finished gold tree.</source>
        <translation>この文には完成した正解の木がありません。</translation>
    </message>
    <message>
        <source>The sentence has no words.</source>
        <translation>文に語がありません。</translation>
    </message>
    <message>
        <source>The sentence has {count:,} words; the chart takes at most {limit:,}.</source>
        <translation>この文は {count:,} 語です。チャートは {limit:,} 語までです。</translation>
    </message>
    <message>
        <source>The sentence has {count:,} words; the limit is {limit:,}.</source>
        <translation>この文は {count:,} 語です。上限は {limit:,} 語です。</translation>
    </message>
    <message>
        <source>The sentence has {count:,} words; the parser takes at most {limit:,}.</source>
        <translation>この文は {count:,} 語です。解析できるのは {limit:,} 語までです。</translation>
    </message>
    <message>
        <source>The sentence has {count:,} words; the parsers take {limit}.</source>
        <translation>この文は {count:,} 語です。解析できるのは {limit} 語までです。</translation>
    </message>
    <message>
        <source>The sentence is now in {file}.</source>
        <translation>この文は {file} に移りました。</translation>
    </message>
    <message>
        <source>The settings file {file} is damaged, so some settings are back at their defaults.</source>
        <translation>設定ファイル {file} が壊れているため、一部の設定を初期値に戻しました。</translation>
    </message>
    <message>
        <source>The settings file {file} is from a later Kozue. What cannot be read is left as it is.</source>
        <translation>設定ファイル {file} は、より新しい Kozue のものです。読めない設定はそのまま残します。</translation>
    </message>
    <message>
        <source>The stack parser gave up after {steps:,} steps. This is the chart&apos;s first solution.</source>
        <translation>スタック型解析器は {steps:,} ステップで打ち切りました。チャートの第1解を示します。</translation>
    </message>
    <message>
        <source>The standard asks for UTF-8, not {name}.</source>
        <translation>規格の文字コードは UTF-8 です。{name} は使えません。</translation>
    </message>
    <message>
        <source>The start: every word is in the buffer.</source>
        <translation>初期状態: すべての語がバッファにあります。</translation>
    </message>
    <message>
        <source>The system does not allow that action here.</source>
        <translation>この状態では、そのアクションは使えません。</translation>
    </message>
    <message>
        <source>The text has {count:,} characters; the limit is {limit:,}.</source>
        <translation>テキストは {count:,} 文字です。上限は {limit:,} 文字です。</translation>
    </message>
    <message>
        <source>The top phrase holds the tree together, and cannot be ungrouped.</source>
        <translation>最上位の句は木全体をまとめているため、解除できません。</translation>
    </message>
    <message>
        <source>The tree is non-projective: some arcs cross.</source>
        <translation>この木には交差する係り受けがあります。</translation>
    </message>
    <message>
        <source>The tree is unfinished: word {word} has no head.</source>
        <translation>木が未完成です。語 {word} に係り先がありません。</translation>
    </message>
    <message>
        <source>The two files have no sentence in common.</source>
        <translation>二つのファイルに共通の文がありません。</translation>
    </message>
    <message>
        <source>The two models had different training data ({one}: {count} sentences; {other}: {other_count}), so their scores do not compare the algorithms.</source>
        <translation>二つのモデルは学習データが異なります（{one}: {count} 文、{other}: {other_count} 文）。スコアはアルゴリズムの比較にはなりません。</translation>
    </message>
    <message>
        <source>The whole sentence is in brackets already.</source>
        <translation>文全体はすでに一つの句になっています。</translation>
    </message>
    <message>
        <source>The words differ from the gold sentence&apos;s.</source>
        <translation>語が正解の文と異なります。</translation>
    </message>
    <message>
        <source>The x below awaits {word}, which lacks only {other}: a new x stands for that.</source>
        <translation>下の x が待つ{word}に足りないのは{other}だけです。新しい x がそれを表します。</translation>
    </message>
    <message>
        <source>There are more than {most} different UPOS.</source>
        <translation>UPOS が {most} 種類を超えています。</translation>
    </message>
    <message>
        <source>There are no sentences. Open a treebank, or type one and add it.</source>
        <translation>文がありません。ツリーバンクを開くか、文を入力して追加してください。</translation>
    </message>
    <message>
        <source>There are no words to parse.</source>
        <translation>解析する語がありません。</translation>
    </message>
    <message>
        <source>There is no bracketed or projective tree of up to {limit} words.</source>
        <translation>{limit} 語以下の、句構造木または交差のない依存構造木がありません。</translation>
    </message>
    <message>
        <source>There is no display for the window. `kozue --help` lists what works without one.</source>
        <translation>ウィンドウを表示できるディスプレイがありません。ディスプレイなしで使える機能は `kozue --help` にあります。</translation>
    </message>
    <message>
        <source>There is no finished dependency tree to learn from.</source>
        <translation>学習に使える完成した依存構造木がありません。</translation>
    </message>
    <message>
        <source>There is no finished tree to read a grammar from.</source>
        <translation>文法を抽出できる完成した木がありません。</translation>
    </message>
    <message>
        <source>There is no gold tree to score against.</source>
        <translation>評価に使える正解の木がありません。</translation>
    </message>
    <message>
        <source>There is no sentence after this one.</source>
        <translation>この文の次に文はありません。</translation>
    </message>
    <message>
        <source>There is no sentence with UPOS and at most {longest} words to learn from.</source>
        <translation>学習に使える、UPOS 付きで {longest} 語以下の文がありません。</translation>
    </message>
    <message>
        <source>There is no sentence with a whole dependency tree to learn from.</source>
        <translation>学習に使える、完成した依存構造木を持つ文がありません。</translation>
    </message>
    <message>
        <source>There is no sentence “{name}”.</source>
        <translation>文「{name}」はありません。</translation>
    </message>
    <message>
        <source>There is no step {step}: the trace has {count}.</source>
        <translation>ステップ {step} はありません。全部で {count} ステップです。</translation>
    </message>
    <message>
        <source>There is no strategy “{name}”.</source>
        <translation>方略「{name}」はありません。</translation>
    </message>
    <message>
        <source>There is no such file. The bundled models are {names}.</source>
        <translation>ファイルがありません。同梱のモデルは {names} です。</translation>
    </message>
    <message>
        <source>There is no word {id}.</source>
        <translation>語 {id} はありません。</translation>
    </message>
    <message>
        <source>There is no word {number}: the sentence has {count}.</source>
        <translation>{number} 番目の語はありません。この文は {count} 語です。</translation>
    </message>
    <message>
        <source>There is not enough memory for this chart. Use a shorter sentence.</source>
        <translation>このチャートにはメモリが足りません。文を短くしてください。</translation>
    </message>
    <message>
        <source>There is not enough memory for this.</source>
        <translation>メモリが足りません。</translation>
    </message>
    <message>
        <source>These columns are left out, and their values move into MISC: {names}.</source>
        <translation>次の列は省かれ、値は MISC に移ります: {names}。</translation>
    </message>
    <message>
        <source>These lines belong to no sentence.</source>
        <translation>これらの行はどの文にも属していません。</translation>
    </message>
    <message>
        <source>These notes are from a later Kozue.</source>
        <translation>この記録は、より新しい Kozue のものです。</translation>
    </message>
    <message>
        <source>These words are in two sentences here. Take the sentence break first.</source>
        <translation>これらの語は、こちらでは二つの文にまたがっています。先に文の区切りを採用してください。</translation>
    </message>
    <message>
        <source>This Kozue reads grammar formats 1 to {known}.</source>
        <translation>この Kozue が読める文法の形式は 1 から {known} までです。</translation>
    </message>
    <message>
        <source>This bunsetsu has no morpheme.</source>
        <translation>この文節には形態素がありません。</translation>
    </message>
    <message>
        <source>This computer has no font for the {script} script. Install one, such as {font}.</source>
        <translation>このコンピューターには {script} 文字のフォントがありません。{font} などをインストールしてください。</translation>
    </message>
    <message>
        <source>This computer has no font for {symbol}. Try Noto Emoji or Noto Sans Symbols 2.</source>
        <translation>このコンピューターには {symbol} を表示できるフォントがありません。Noto Emoji か Noto Sans Symbols 2 をお試しください。</translation>
    </message>
    <message>
        <source>This computer has no font named “{name}”.</source>
        <translation>このコンピューターに「{name}」というフォントはありません。</translation>
    </message>
    <message>
        <source>This encoder has no model yet. Turn on Learn from My Corrections, and finish a sentence.</source>
        <translation>このエンコーダーにはまだモデルがありません。「修正から学習する」をオンにして、1 文を仕上げてください。</translation>
    </message>
    <message>
        <source>This file has no column for that.</source>
        <translation>このファイルには対応する列がありません。</translation>
    </message>
    <message>
        <source>This file&apos;s brackets have no labels.</source>
        <translation>このファイルの括弧にはラベルがありません。</translation>
    </message>
    <message>
        <source>This folder has no {file}, and Kozue loads weights in no other form.</source>
        <translation>このフォルダーには {file} がありません。Kozue は他の形式の重みを読み込みません。</translation>
    </message>
    <message>
        <source>This folder holds more than {limit:,} files.</source>
        <translation>このフォルダーのファイルは {limit:,} 個を超えています。</translation>
    </message>
    <message>
        <source>This folder holds no treebank.</source>
        <translation>このフォルダーにツリーバンクはありません。</translation>
    </message>
    <message>
        <source>This is a folder, and a file is needed.</source>
        <translation>これはフォルダーです。ファイルを指定してください。</translation>
    </message>
    <message>
        <source>This is a word with its tag. Choose a phrase above it.</source>
        <translation>これは語とその品詞です。その上の句を選んでください。</translation>
    </message>
    <message>
        <source>This is damaged, or is no encoder of BERT&apos;s kind ({reason}). If it was downloaded, delete the folder and fetch it again.</source>
        <translation>壊れているか、BERT 型のエンコーダーではありません（{reason}）。ダウンロードしたものなら、フォルダーを削除して取得し直してください。</translation>
    </message>
    <message>
        <source>This is neither a folder nor an encoder&apos;s name.</source>
        <translation>フォルダーでもエンコーダーの名前でもありません。</translation>
    </message>
    <message>
        <source>This is not CoNLL-U, CoNLL-X, KNP, CaboCha or brackets: no line is that of a word.</source>
        <translation>CoNLL-U、CoNLL-X、KNP、CaboCha、括弧形式のいずれでもありません。語の行が見つかりません。</translation>
    </message>
    <message>
        <source>This is not a text file.</source>
        <translation>テキストファイルではありません。</translation>
    </message>
    <message>
        <source>This is not an ordinary file.</source>
        <translation>通常のファイルではありません。</translation>
    </message>
    <message>
        <source>This is not {what} of Kozue&apos;s, or it is damaged.</source>
        <translation>Kozue の{what}ではないか、壊れています。</translation>
    </message>
    <message>
        <source>This is not {what}, but a model of another kind.</source>
        <translation>{what}ではなく、別の種類のモデルです。</translation>
    </message>
    <message>
        <source>This looks like neither English nor Japanese, so give each word its tag, as in “Ciao/INTJ !/PUNCT”.</source>
        <translation>英語でも日本語でもないようなので、「Ciao/INTJ !/PUNCT」のように各語に品詞を付けてください。</translation>
    </message>
    <message>
        <source>This model is from a later Kozue.</source>
        <translation>このモデルは、より新しい Kozue で作られています。</translation>
    </message>
    <message>
        <source>This model needs tags, and the sentence has none.</source>
        <translation>このモデルには品詞が必要ですが、文に品詞がありません。</translation>
    </message>
    <message>
        <source>This model reads Japanese.</source>
        <translation>このモデルは日本語用です。</translation>
    </message>
    <message>
        <source>This morpheme is in no bunsetsu.</source>
        <translation>この形態素はどの文節にも属していません。</translation>
    </message>
    <message>
        <source>This needs “%format 2” at the top of the grammar.</source>
        <translation>これには文法の先頭に「%format 2」が必要です。</translation>
    </message>
    <message>
        <source>This recovery file is damaged.</source>
        <translation>この復元ファイルは壊れています。</translation>
    </message>
    <message>
        <source>This recovery file is not one that this Kozue can read.</source>
        <translation>この復元ファイルは、この Kozue では読めません。</translation>
    </message>
    <message>
        <source>This sentence is not in the treebank. Add it first.</source>
        <translation>この文はツリーバンクにありません。先に追加してください。</translation>
    </message>
    <message>
        <source>This sentence is the same in both files.</source>
        <translation>この文に相違はありません。</translation>
    </message>
    <message>
        <source>This sign compares two named arcs, as in e: X -&gt; Y.</source>
        <translation>この記号は、e: X -&gt; Y のように名前を付けた係り受けどうしを比べます。</translation>
    </message>
    <message>
        <source>This tree has brackets, but no heads.</source>
        <translation>これは句構造木で、係り先の情報がありません。</translation>
    </message>
    <message>
        <source>This treebank has no words to learn from.</source>
        <translation>このツリーバンクには、学習に使える語がありません。</translation>
    </message>
    <message>
        <source>This value cannot be taken alone. Take the other file&apos;s whole tree instead.</source>
        <translation>この値だけを採用することはできません。比較先の木全体を採用してください。</translation>
    </message>
    <message>
        <source>This word is not in a multiword token.</source>
        <translation>この語は複数語トークンに含まれていません。</translation>
    </message>
    <message>
        <source>To edit a typed sentence, press Add in the top bar.</source>
        <translation>入力した文を編集するには、上のバーの「追加」を押してください。</translation>
    </message>
    <message>
        <source>Two clauses</source>
        <translation>二つの節</translation>
    </message>
    <message>
        <source>Two readings; the left-branching one comes first</source>
        <translation>解釈は二つ。左枝分かれが第1解になる</translation>
    </message>
    <message>
        <source>Two segmentations in one chart</source>
        <translation>一つのチャートに二通りの単語分割</translation>
    </message>
    <message>
        <source>UD&apos;s validator cannot be loaded: {reason}</source>
        <translation>UD の検証ツールを読み込めません: {reason}</translation>
    </message>
    <message>
        <source>UD&apos;s validator failed on this sentence, which it leaves unchecked: {reason}</source>
        <translation>UD の検証ツールがこの文で失敗したため、この文は未検証です: {reason}</translation>
    </message>
    <message>
        <source>UD&apos;s validator knows no language “{code}”.</source>
        <translation>UD の検証ツールに言語「{code}」はありません。</translation>
    </message>
    <message>
        <source>UD: {text}</source>
        <translation>UD: {text}</translation>
    </message>
    <message>
        <source>UniDic: the lemma is the 8th field</source>
        <translation>UniDic: 語彙素は 8 番目のフィールド</translation>
    </message>
    <message>
        <source>Unread words stand before {other}; its next left dependent is {word}.</source>
        <translation>{other}の前に未処理の語があります。次の左の係り元は{word}です。</translation>
    </message>
    <message>
        <source>Wait for the running work, or cancel it. Then choose the language again.</source>
        <translation>実行中の処理を待つか中止してから、もう一度言語を選んでください。</translation>
    </message>
    <message>
        <source>What are several items under one label?</source>
        <translation>一つのラベルの下に並ぶものは？</translation>
    </message>
    <message>
        <source>What comes first in a bracket?</source>
        <translation>括弧の先頭にあるものは？</translation>
    </message>
    <message>
        <source>What is learnt now cannot be kept for next time. {cause}</source>
        <translation>これから学習する内容は、次回のために保存できません。{cause}</translation>
    </message>
    <message>
        <source>What is the 0 in (C 0)?</source>
        <translation>(C 0) の 0 は？</translation>
    </message>
    <message>
        <source>What you typed cannot be applied. Mend it, or press Esc.</source>
        <translation>入力した内容を適用できません。直すか、Esc を押してください。</translation>
    </message>
    <message>
        <source>Which column has the heads?</source>
        <translation>係り先の列は？</translation>
    </message>
    <message>
        <source>Which column has the lemmas?</source>
        <translation>見出し語の列は？</translation>
    </message>
    <message>
        <source>Which column has the relations?</source>
        <translation>関係の列は？</translation>
    </message>
    <message>
        <source>Which column has the tags?</source>
        <translation>品詞の列は？</translation>
    </message>
    <message>
        <source>Which column has the words?</source>
        <translation>語の列は？</translation>
    </message>
    <message>
        <source>Which dictionary wrote the morphemes&apos; features?</source>
        <translation>形態素の素性を出力した辞書は？</translation>
    </message>
    <message>
        <source>Who is on the bicycle? Compare the readings</source>
        <translation>自転車に乗っているのは誰か。解釈を比べる</translation>
    </message>
    <message>
        <source>With all values of its features, the grammar has more than {limit:,} rules.</source>
        <translation>素性の値をすべて展開すると、規則が {limit:,} 個を超えます。</translation>
    </message>
    <message>
        <source>Words {first}-{last} are not a phrase, so they cannot be folded.</source>
        <translation>語 {first}-{last} は句ではないため、三角形で省略できません。</translation>
    </message>
    <message>
        <source>Write straight quotes, as in &quot;go&quot;.</source>
        <translation>&quot;go&quot; のように、半角のまっすぐな引用符を使ってください。</translation>
    </message>
    <message>
        <source>You edited while the differences were taken. Ask for it again.</source>
        <translation>相違の採用中に編集がありました。もう一度実行してください。</translation>
    </message>
    <message>
        <source>You edited while the parser ran. Ask for it again.</source>
        <translation>解析中に編集されました。もう一度実行してください。</translation>
    </message>
    <message>
        <source>You edited while {file} was loading. Open it again.</source>
        <translation>{file} の読み込み中に編集されました。もう一度開いてください。</translation>
    </message>
    <message>
        <source>You have built the gold tree, in {count} steps.</source>
        <translation>{count} ステップで正解の木ができました。</translation>
    </message>
    <message>
        <source>a closing brace</source>
        <translation>閉じ波括弧</translation>
    </message>
    <message>
        <source>a comment&apos;s key, such as sent_id</source>
        <translation>コメントのキー（sent_id など）</translation>
    </message>
    <message>
        <source>a comparison</source>
        <translation>比較演算子</translation>
    </message>
    <message>
        <source>a field, such as upos or Number</source>
        <translation>upos や Number などのフィールド名</translation>
    </message>
    <message>
        <source>a label&apos;s part, such as 1=obl</source>
        <translation>ラベルの部分（1=obl など）</translation>
    </message>
    <message>
        <source>a model</source>
        <translation>モデル</translation>
    </message>
    <message>
        <source>a number</source>
        <translation>数</translation>
    </message>
    <message>
        <source>a parser&apos;s model</source>
        <translation>解析器のモデル</translation>
    </message>
    <message>
        <source>a value; quote one with odd signs</source>
        <translation>値（記号を含むときは引用符で囲む）</translation>
    </message>
    <message>
        <source>a word&apos;s name, such as V</source>
        <translation>V などの語の名前</translation>
    </message>
    <message>
        <source>active</source>
        <translation>活性</translation>
    </message>
    <message>
        <source>an N-gram model</source>
        <translation>N-gram モデル</translation>
    </message>
    <message>
        <source>an encoder&apos;s model</source>
        <translation>エンコーダーのモデル</translation>
    </message>
    <message>
        <source>an induced grammar</source>
        <translation>教師なし学習した文法</translation>
    </message>
    <message>
        <source>backtrack</source>
        <translation>後戻り</translation>
    </message>
    <message>
        <source>chart</source>
        <translation>チャート</translation>
    </message>
    <message>
        <source>column {column}, at “{before}▸{after}”: {cause}</source>
        <translation>{column} 文字目「{before}▸{after}」: {cause}</translation>
    </message>
    <message>
        <source>complete</source>
        <translation>不活性</translation>
    </message>
    <message>
        <source>cut differently: {words}</source>
        <translation>区切りが異なる: {words}</translation>
    </message>
    <message>
        <source>global.columns must begin with ID.</source>
        <translation>global.columns は ID で始めてください。</translation>
    </message>
    <message>
        <source>it costs too much</source>
        <translation>コストが高すぎます</translation>
    </message>
    <message>
        <source>it is beyond the prediction size</source>
        <translation>予測幅に入りません</translation>
    </message>
    <message>
        <source>it merges into a cheaper state</source>
        <translation>低コストの状態に結合されます</translation>
    </message>
    <message>
        <source>it needs {test}, and the {label} that ends in “{word}” has {feature}={value}</source>
        <translation>{test} が必要ですが、「{word}」で終わる {label} は {feature}={value} です</translation>
    </message>
    <message>
        <source>lexical</source>
        <translation>語彙</translation>
    </message>
    <message>
        <source>line {line}: {cause}</source>
        <translation>{line} 行目: {cause}</translation>
    </message>
    <message>
        <source>parsers</source>
        <translation>解析器</translation>
    </message>
    <message>
        <source>predicted</source>
        <translation>予測</translation>
    </message>
    <message>
        <source>reduce {left} → {right}</source>
        <translation>還元 {left} → {right}</translation>
    </message>
    <message>
        <source>search</source>
        <translation>検索</translation>
    </message>
    <message>
        <source>shift {word}</source>
        <translation>シフト {word}</translation>
    </message>
    <message>
        <source>start</source>
        <translation>開始</translation>
    </message>
    <message>
        <source>the root</source>
        <translation>ルート</translation>
    </message>
    <message>
        <source>traces</source>
        <translation>トレース</translation>
    </message>
    <message>
        <source>trees</source>
        <translation>木</translation>
    </message>
    <message>
        <source>{cause} (in {file})</source>
        <translation>{cause}（{file}）</translation>
    </message>
    <message>
        <source>{cause} Did you mean {twin}?</source>
        <translation>{cause}「{twin}」の誤りではありませんか。</translation>
    </message>
    <message>
        <source>{cause} {first}</source>
        <translation>{cause}{first}</translation>
    </message>
    <message>
        <source>{count:,} frames of {width:,} × {height:,} pixels are too much for a GIF. Use PDF, or a smaller size.</source>
        <translation>{width:,} × {height:,} ピクセルのフレーム {count:,} 枚は GIF には大きすぎます。PDF にするか、サイズを小さくしてください。</translation>
    </message>
    <message>
        <source>{dependent} → {head}, not {other}</source>
        <translation>「{dependent}」→「{head}」（「{other}」ではなく）</translation>
    </message>
    <message>
        <source>{edge} is a word of the input.</source>
        <translation>{edge} は入力の語です。</translation>
    </message>
    <message>
        <source>{edge} was made from {earlier} and {child}.</source>
        <translation>{edge} は {earlier} と {child} から作られました。</translation>
    </message>
    <message>
        <source>{edge} was predicted by {earlier}.</source>
        <translation>{edge} は {earlier} から予測されました。</translation>
    </message>
    <message>
        <source>{edge} was predicted for the start symbol.</source>
        <translation>{edge} は開始記号から予測されました。</translation>
    </message>
    <message>
        <source>{edge} was started by {child}.</source>
        <translation>{edge} は {child} から始まりました。</translation>
    </message>
    <message>
        <source>{encoding} has no character “{character}”.</source>
        <translation>{encoding} には文字「{character}」がありません。</translation>
    </message>
    <message>
        <source>{field} cannot hold a space.</source>
        <translation>{field} に空白は使えません。</translation>
    </message>
    <message>
        <source>{field} has a space at its edge, or two in a row.</source>
        <translation>{field} の端に空白があるか、空白が連続しています。</translation>
    </message>
    <message>
        <source>{field} is empty; write _ for no value.</source>
        <translation>{field} が空です。値がないときは _ と書きます。</translation>
    </message>
    <message>
        <source>{field} of “{word}”: {values}</source>
        <translation>「{word}」の {field}: {values}</translation>
    </message>
    <message>
        <source>{file} has changed since it was saved, so the edited treebank is back untitled.</source>
        <translation>{file} は保存後に変更されたため、編集したツリーバンクを無題で復元しました。</translation>
    </message>
    <message>
        <source>{file} has changed since these sentences were edited, so they stand here alone.</source>
        <translation>編集のあとで {file} が変更されたため、編集した文だけを表示しています。</translation>
    </message>
    <message>
        <source>{file} is open in another window. Close that first.</source>
        <translation>{file} は別のウィンドウで開いています。先にそちらを閉じてください。</translation>
    </message>
    <message>
        <source>{file}: {cause}</source>
        <translation>{file}: {cause}</translation>
    </message>
    <message>
        <source>{id} is not an ordinary word.</source>
        <translation>{id} は通常の語ではありません。</translation>
    </message>
    <message>
        <source>{label} had nothing left in it, and was removed.</source>
        <translation>{label} は中身がなくなったため、削除しました。</translation>
    </message>
    <message>
        <source>{label} now holds only empty elements. Show ▸ Empty Elements draws it.</source>
        <translation>{label} には空要素だけが残りました。「表示 ▸ 空要素」で表示できます。</translation>
    </message>
    <message>
        <source>{label} would go, but its index is in use. Take the index off it first.</source>
        <translation>{label} がなくなりますが、そのインデックスは使われています。先にインデックスを外してください。</translation>
    </message>
    <message>
        <source>{loss} Sentences that KNP could not analyse are left out: {count}, from line {line}.</source>
        <translation>{loss}KNP が解析できなかった {count} 文（{line} 行目以降）は省かれます。</translation>
    </message>
    <message>
        <source>{loss} These columns are left out too: {names}.</source>
        <translation>{loss}次の列も省かれます: {names}。</translation>
    </message>
    <message>
        <source>{made} It comes to nothing.</source>
        <translation>{made}解にはつながりません。</translation>
    </message>
    <message>
        <source>{made} Pairs that give it: {ways}.</source>
        <translation>{made}これを作る組は {ways} 通りです。</translation>
    </message>
    <message>
        <source>{model} was trained on another language than this seems to be.</source>
        <translation>{model} は、この文とは別の言語で学習されているようです。</translation>
    </message>
    <message>
        <source>{names}, {name}</source>
        <translation>{names}、{name}</translation>
    </message>
    <message>
        <source>{name} cannot be stored: {reason}</source>
        <translation>{name} を保存できません: {reason}</translation>
    </message>
    <message>
        <source>{name} cannot be “{value}” here. It is one of: {values}.</source>
        <translation>ここでは {name} を「{value}」にできません。次のいずれかです: {values}。</translation>
    </message>
    <message>
        <source>{name} could not be fetched ({reason}). Check the network, and try again.</source>
        <translation>{name} を取得できませんでした（{reason}）。ネットワークを確認してやり直してください。</translation>
    </message>
    <message>
        <source>{name} is not on this computer, and HF_HUB_OFFLINE is set.</source>
        <translation>{name} はこのコンピューターになく、HF_HUB_OFFLINE が設定されています。</translation>
    </message>
    <message>
        <source>{name} is one of {known}.</source>
        <translation>{name} は {known} のいずれかです。</translation>
    </message>
    <message>
        <source>{one} and {other} do not agree</source>
        <translation>{one} と {other} が一致しません</translation>
    </message>
    <message>
        <source>{other} comes before {word} in the projective order, so {word} goes back.</source>
        <translation>交差のない語順では{other}が{word}より前なので、{word}をバッファに戻します。</translation>
    </message>
    <message>
        <source>{other} has been read, and its next right dependent is {word}.</source>
        <translation>{other}は読み終えました。次の右の係り元は{word}です。</translation>
    </message>
    <message>
        <source>{other} must get its right dependents before it is attached, so {word} is read.</source>
        <translation>{other}は係る前に右の係り元を取る必要があるので、{word}を読みます。</translation>
    </message>
    <message>
        <source>{path} is a unary cycle, which would give endlessly many trees.</source>
        <translation>{path} は単項規則の循環で、木が無限にできてしまいます。</translation>
    </message>
    <message>
        <source>{reason}</source>
        <translation>{reason}</translation>
    </message>
    <message>
        <source>{variable} joins features that have different values.</source>
        <translation>{variable} が、値の範囲の異なる素性を結び付けています。</translation>
    </message>
    <message>
        <source>{width:,} × {height:,} pixels is too large. Lower the scale, or use SVG or PDF.</source>
        <translation>{width:,} × {height:,} ピクセルは大きすぎます。倍率を下げるか、SVG か PDF にしてください。</translation>
    </message>
    <message>
        <source>{word} has a dependent, {other}, still to come: x stands for it.</source>
        <translation>{word}の係り元{other}はまだ先にあります。x がそれを表します。</translation>
    </message>
    <message>
        <source>{word} has all its dependents, and its head {other} is next to it on the stack.</source>
        <translation>{word}は係り元がそろい、係り先の{other}がスタック上で隣にあります。</translation>
    </message>
    <message>
        <source>{word} has all its left dependents and is next in the buffer, so it is read.</source>
        <translation>{word}は左の係り元がそろい、バッファの先頭にあるので読みます。</translation>
    </message>
    <message>
        <source>{word} has no arc left to make with the stack, so it is pushed.</source>
        <translation>{word}とスタックの語との係り受けはもうないので、スタックに積みます。</translation>
    </message>
    <message>
        <source>{word} has no more dependents, so it is attached to {other}, which predicted it.</source>
        <translation>{word}にはもう係り元がないので、これを予測した{other}に係ります。</translation>
    </message>
    <message>
        <source>{word} is complete and its head {other} is still to come: x stands for it.</source>
        <translation>{word}は完成し、係り先の{other}はまだ先にあります。x がそれを表します。</translation>
    </message>
    <message>
        <source>{word} is complete, and the x below stands for its head {other}: it joins x.</source>
        <translation>{word}は完成し、下の x がその係り先{other}を表しているので、x に係ります。</translation>
    </message>
    <message>
        <source>{word} is finished, and {other} has an arc with a word deeper in the stack.</source>
        <translation>{word}は処理済みで、{other}はスタックのより深い語と係り受けの関係にあります。</translation>
    </message>
    <message>
        <source>{word} is in the projective component of {other}, so it is read before any SWAP.</source>
        <translation>{word}は{other}と同じ射影成分に属するので、SWAP の前に読みます。</translation>
    </message>
    <message>
        <source>{word} is the dependent that {other} awaits and has none on its right: it replaces x.</source>
        <translation>{word}は{other}が待つ係り元で、右に係り元を持たないので、x を置き換えます。</translation>
    </message>
    <message>
        <source>{word} is the head that the words under x await, so it replaces x.</source>
        <translation>{word}は x の下の語が待つ係り先なので、x を置き換えます。</translation>
    </message>
    <message>
        <source>{word} is the word that x awaits, but it must first take {other}, so it starts a tree.</source>
        <translation>{word}は x が待つ語ですが、先に{other}を取る必要があるので、新しい木を始めます。</translation>
    </message>
    <message>
        <source>“%unknown” needs some categories, and “%tags” above it.</source>
        <translation>「%unknown」には一つ以上の範疇と、それより前の「%tags」が必要です。</translation>
    </message>
    <message>
        <source>“)”</source>
        <translation>「)」</translation>
    </message>
    <message>
        <source>“,”</source>
        <translation>「,」</translation>
    </message>
    <message>
        <source>“,” or “]”</source>
        <translation>「,」か「]」</translation>
    </message>
    <message>
        <source>“.” and a key</source>
        <translation>「.」とキー</translation>
    </message>
    <message>
        <source>“;” or the end</source>
        <translation>「;」か終わり</translation>
    </message>
    <message>
        <source>“=” or “&lt;&gt;”</source>
        <translation>「=」か「&lt;&gt;」</translation>
    </message>
    <message>
        <source>“[”</source>
        <translation>「[」</translation>
    </message>
    <message>
        <source>“]-&gt;”</source>
        <translation>「]-&gt;」</translation>
    </message>
    <message>
        <source>“{entry}” in FEATS is not like Case=Nom.</source>
        <translation>FEATS の「{entry}」が Case=Nom の形になっていません。</translation>
    </message>
    <message>
        <source>“{id}” is not an ID.</source>
        <translation>「{id}」は ID ではありません。</translation>
    </message>
    <message>
        <source>“{key}” is not one of {known}, nor a feature such as Number.</source>
        <translation>「{key}」は {known} のいずれでもなく、Number などの素性でもありません。</translation>
    </message>
    <message>
        <source>“{label}” would not be read as a label in this file.</source>
        <translation>このファイルでは「{label}」はラベルとして読まれません。</translation>
    </message>
    <message>
        <source>“{left} -&gt;” is an empty rule, which the chart does not take. Write the rules that use {left} once with it and once without.</source>
        <translation>「{left} -&gt;」は空規則で、チャートでは扱えません。{left} を使う規則を、ある場合とない場合に分けて書いてください。</translation>
    </message>
    <message>
        <source>“{name}” does not name one arc: it is given twice, or its arc ends in *.</source>
        <translation>「{name}」の係り受けが一つに決まりません。名前が重複しているか、係り受けの端が * です。</translation>
    </message>
    <message>
        <source>“{name}” is either yes or no.</source>
        <translation>「{name}」の値は yes か no です。</translation>
    </message>
    <message>
        <source>“{name}” is not a choice of reading. There are: {names}.</source>
        <translation>読み込み方の選択肢に「{name}」はありません。あるのは {names} です。</translation>
    </message>
    <message>
        <source>“{name}” is not a known encoding.</source>
        <translation>「{name}」という文字コードはありません。</translation>
    </message>
    <message>
        <source>“{name}” is not one of {known}.</source>
        <translation>「{name}」は {known} のいずれでもありません。</translation>
    </message>
    <message>
        <source>“{name}” is read from a phrase&apos;s last word, so it can only be tested.</source>
        <translation>「{name}」は句の最後の語から読み取るので、条件にしか使えません。</translation>
    </message>
    <message>
        <source>“{name}” names an arc, and cannot stand here.</source>
        <translation>「{name}」は係り受けの名前なので、ここには書けません。</translation>
    </message>
    <message>
        <source>“{text}” is alone in its brackets: a label without a word, or the reverse.</source>
        <translation>「{text}」が括弧の中に単独であります。語のないラベルか、ラベルのない語です。</translation>
    </message>
    <message>
        <source>“{text}” is neither a comment nor a word&apos;s line.</source>
        <translation>「{text}」はコメントでも語の行でもありません。</translation>
    </message>
    <message>
        <source>“{text}” is not one run of words, such as 2-4.</source>
        <translation>「{text}」は 2-4 のような連続した範囲ではありません。</translation>
    </message>
    <message>
        <source>“{text}” names no words. Count them from 1, as in 2-4 or 2-4,7.</source>
        <translation>「{text}」は語の指定として読めません。2-4 や 2-4,7 のように、1 から数えて指定してください。</translation>
    </message>
    <message>
        <source>“{text}” stands outside the tree&apos;s brackets.</source>
        <translation>「{text}」が木の括弧の外にあります。</translation>
    </message>
    <message>
        <source>“{value}” in DEPS is not one of UD&apos;s relations.</source>
        <translation>DEPS の「{value}」は UD の関係にありません。</translation>
    </message>
    <message>
        <source>“{value}” is not one of UD&apos;s relations.</source>
        <translation>「{value}」は UD の関係にありません。</translation>
    </message>
    <message>
        <source>“{value}” is not one of UD&apos;s tags.</source>
        <translation>「{value}」は UD の品詞にありません。</translation>
    </message>
    <message>
        <source>“{word}”</source>
        <translation>「{word}」</translation>
    </message>
    <message>
        <source>“{word}” cannot be its own head.</source>
        <translation>「{word}」を自分自身の係り先にはできません。</translation>
    </message>
    <message>
        <source>“{word}” fails the test {test}</source>
        <translation>「{word}」が条件 {test} を満たしません</translation>
    </message>
    <message>
        <source>“{word}” has no head.</source>
        <translation>「{word}」に係り先がありません。</translation>
    </message>
    <message>
        <source>“{word}” has no relation.</source>
        <translation>「{word}」に関係がありません。</translation>
    </message>
    <message>
        <source>“{word}” is a further root; a tree has one.</source>
        <translation>「{word}」は二つ目のルートです。木のルートは一つです。</translation>
    </message>
</context>
<context>
    <name>ModelMenu</name>
    <message>
        <source>&amp;N-gram Model</source>
        <translation>N-gram モデル(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Train on the Open Treebank</source>
        <translation>開いているツリーバンクで学習(&amp;T)</translation>
    </message>
    <message>
        <source>Use the &amp;Bundled Model</source>
        <translation>同梱のモデルを使う(&amp;B)</translation>
    </message>
    <message>
        <source>&amp;Open a Model…</source>
        <translation>モデルを開く(&amp;O)…</translation>
    </message>
    <message>
        <source>&amp;Save the Model As…</source>
        <translation>モデルに名前を付けて保存(&amp;S)…</translation>
    </message>
    <message>
        <source>in the Wide Setting</source>
        <translation>拡張設定で</translation>
    </message>
    <message>
        <source>in the Paper&apos;s Setting</source>
        <translation>論文の設定で</translation>
    </message>
    <message>
        <source>Tags</source>
        <translation>品詞</translation>
    </message>
    <message>
        <source>Tags and Adpositions</source>
        <translation>品詞と助詞</translation>
    </message>
    <message>
        <source>Tags, Adpositions and Symbols</source>
        <translation>品詞、助詞、記号</translation>
    </message>
    <message>
        <source>The Paper&apos;s N</source>
        <translation>論文の設定の N</translation>
    </message>
    <message>
        <source>The Paper&apos;s Terminals</source>
        <translation>論文の設定の終端記号</translation>
    </message>
    <message>
        <source>The Paper&apos;s Probabilities</source>
        <translation>論文の設定の確率</translation>
    </message>
    <message>
        <source>Joint</source>
        <translation>同時確率</translation>
    </message>
    <message>
        <source>Conditional</source>
        <translation>条件付き確率</translation>
    </message>
    <message>
        <source>this treebank</source>
        <translation>このツリーバンク</translation>
    </message>
    <message>
        <source>Training</source>
        <translation>学習中</translation>
    </message>
</context>
<context>
    <name>NewTreebankDialog</name>
    <message>
        <source>New Treebank</source>
        <translation>新しいツリーバンク</translation>
    </message>
    <message>
        <source>Type or paste the text. It is split into sentences and words; a line end always ends a sentence.</source>
        <translation>テキストを入力するか、貼り付けてください。文と語に分割します（改行は文の区切り）。</translation>
    </message>
    <message>
        <source>no treebank</source>
        <translation>なし</translation>
    </message>
    <message>
        <source>{file} (open)</source>
        <translation>{file}（開いているファイル）</translation>
    </message>
    <message>
        <source>a treebank file…</source>
        <translation>ツリーバンクのファイル…</translation>
    </message>
    <message>
        <source>A treebank of the same language</source>
        <translation>同じ言語のツリーバンク</translation>
    </message>
    <message>
        <source>&amp;Split like</source>
        <translation>分割の手本(&amp;S)</translation>
    </message>
    <message>
        <source>Outside English and Japanese, a treebank of the same language gives the multiword tokens and abbreviations.</source>
        <translation>英語と日本語以外では、同じ言語のツリーバンクから複数語トークンと略語を取り入れます。</translation>
    </message>
    <message>
        <source>C&amp;reate</source>
        <translation>作成(&amp;R)</translation>
    </message>
    <message>
        <source>From a &amp;File…</source>
        <translation>ファイルから(&amp;F)…</translation>
    </message>
    <message>
        <source>Open a Treebank</source>
        <translation>ツリーバンクを開く</translation>
    </message>
    <message>
        <source>Open Plain Text</source>
        <translation>テキストファイルを開く</translation>
    </message>
    <message>
        <source>Reading the text</source>
        <translation>テキストを読み込み中</translation>
    </message>
</context>
<context>
    <name>NgramCurves</name>
    <message>
        <source>N-gram Length</source>
        <translation>N-gram の長さ</translation>
    </message>
    <message>
        <source>What counts as a phrase</source>
        <translation>句として数えるもの</translation>
    </message>
    <message>
        <source>Single words counted</source>
        <translation>1 語の句も数える</translation>
    </message>
    <message>
        <source>Phrases of 2+ words</source>
        <translation>2 語以上の句のみ</translation>
    </message>
    <message>
        <source>Probabilities</source>
        <translation>確率</translation>
    </message>
    <message>
        <source>Joint</source>
        <translation>同時確率</translation>
    </message>
    <message>
        <source>Conditional</source>
        <translation>条件付き確率</translation>
    </message>
    <message>
        <source>Test on Other Files…</source>
        <translation>別のファイルで評価…</translation>
    </message>
    <message>
        <source>Run Again</source>
        <translation>再実行</translation>
    </message>
    <message>
        <source>Terminals</source>
        <translation>終端記号</translation>
    </message>
    <message>
        <source>Crossing, held out</source>
        <translation>クロス率（評価）</translation>
    </message>
    <message>
        <source>Recall, held out</source>
        <translation>再現率（評価）</translation>
    </message>
    <message>
        <source>Crossing, training</source>
        <translation>クロス率（学習）</translation>
    </message>
    <message>
        <source>Recall, training</source>
        <translation>再現率（学習）</translation>
    </message>
    <message>
        <source>Trained on {trained:,} sentences of this treebank; tested on {tested:,} of {where}</source>
        <translation>学習: このツリーバンクの {trained:,} 文、評価: {where}の {tested:,} 文</translation>
    </message>
    <message>
        <source>its last tenth</source>
        <translation>末尾 1 割</translation>
    </message>
    <message>
        <source>Training 18 models</source>
        <translation>18 個のモデルを学習中</translation>
    </message>
    <message>
        <source>{counted}. {data}.</source>
        <translation>{counted}。{data}。</translation>
    </message>
    <message>
        <source>Gold phrases (%)</source>
        <translation>正解の句 (%)</translation>
    </message>
</context>
<context>
    <name>NgramPanel</name>
    <message>
        <source>N-gram</source>
        <translation>N-gram</translation>
    </message>
    <message>
        <source>&amp;Release Forced Cuts</source>
        <translation>固定した句切りを解除(&amp;R)</translation>
    </message>
    <message>
        <source>The span to cut</source>
        <translation>句切る範囲</translation>
    </message>
    <message>
        <source>Candidates</source>
        <translation>候補</translation>
    </message>
    <message>
        <source>Score</source>
        <translation>スコア</translation>
    </message>
    <message>
        <source>N-grams</source>
        <translation>N-gram</translation>
    </message>
    <message>
        <source>N-grams behind it</source>
        <translation>根拠の N-gram</translation>
    </message>
    <message>
        <source>Export N-&amp;gram Cuts…</source>
        <translation>N-gram の句切りを書き出す(&amp;G)…</translation>
    </message>
    <message>
        <source>Candidate</source>
        <translation>候補</translation>
    </message>
    <message>
        <source>Count</source>
        <translation>頻度</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>モデル</translation>
    </message>
    <message>
        <source>Train</source>
        <translation>学習</translation>
    </message>
    <message>
        <source>forced</source>
        <translation>固定</translation>
    </message>
    <message>
        <source>gold</source>
        <translation>正解</translation>
    </message>
    <message>
        <source>A candidate cuts the words at @. Its score is the right phrases expected.</source>
        <translation>候補は @ の位置で語列を句切ります。スコアは正しい句の数の期待値です。</translation>
    </message>
    <message>
        <source>A candidate cuts the words at @. Its score is its N-grams&apos; log-likelihood.</source>
        <translation>候補は @ の位置で語列を句切ります。スコアは N-gram の対数尤度です。</translation>
    </message>
    <message>
        <source>Segmenting</source>
        <translation>句切りを計算中</translation>
    </message>
    <message>
        <source>whole sentence</source>
        <translation>文全体</translation>
    </message>
    <message>
        <source>The model is for another language; none was learned here. {cause}</source>
        <translation>このツリーバンクからは学習できなかったため、別の言語のモデルを使っています。{cause}</translation>
    </message>
    <message>
        <source>The model was learned from this treebank, including this sentence.</source>
        <translation>モデルは、この文を含むこのツリーバンクから学習したものです。</translation>
    </message>
    <message>
        <source>The model was trained on this sentence.</source>
        <translation>この文はモデルの学習データに含まれます。</translation>
    </message>
    <message>
        <source>You forced this cut.</source>
        <translation>この句切りは手動で固定しました。</translation>
    </message>
    <message>
        <source>There is only one way to cut it.</source>
        <translation>句切り方は一つだけです。</translation>
    </message>
    <message>
        <source>One word has no cut.</source>
        <translation>1 語だけでは句切れません。</translation>
    </message>
    <message>
        <source>A stored rule decides.</source>
        <translation>記憶した規則で決まります。</translation>
    </message>
    <message>
        <source>N-grams decide, by {margin:.2f}.</source>
        <translation>N-gram で決まります（差 {margin:.2f}）。</translation>
    </message>
    <message>
        <source>wide</source>
        <translation>拡張設定</translation>
    </message>
    <message>
        <source>paper, N = {n}</source>
        <translation>論文の設定、N = {n}</translation>
    </message>
    <message>
        <source>{model}, {setting}.</source>
        <translation>{model}、{setting}。</translation>
    </message>
    <message>
        <source>★ is gold.</source>
        <translation>★ は正解です。</translation>
    </message>
    <message>
        <source>Gold has {count} parts.</source>
        <translation>正解は {count} 個の部分に分かれます。</translation>
    </message>
    <message>
        <source>rule</source>
        <translation>規則</translation>
    </message>
</context>
<context>
    <name>OpenTreebank</name>
    <message>
        <source>Recording</source>
        <translation>記録中</translation>
    </message>
    <message>
        <source>Measuring</source>
        <translation>計測中</translation>
    </message>
</context>
<context>
    <name>Opener</name>
    <message>
        <source>Opening {name}</source>
        <translation>{name} を読み込み中</translation>
    </message>
    <message>
        <source>Measuring the sentences</source>
        <translation>文の深さを計測中</translation>
    </message>
</context>
<context>
    <name>OwnModel</name>
    <message>
        <source>this treebank</source>
        <translation>このツリーバンク</translation>
    </message>
    <message>
        <source>Learning N-grams from the treebank</source>
        <translation>ツリーバンクから N-gram を学習中</translation>
    </message>
</context>
<context>
    <name>PageChoices</name>
    <message>
        <source>As it is</source>
        <translation>そのまま</translation>
    </message>
    <message>
        <source>A column</source>
        <translation>段の幅</translation>
    </message>
    <message>
        <source>A page</source>
        <translation>ページの幅</translation>
    </message>
    <message>
        <source>A slide</source>
        <translation>スライドの幅</translation>
    </message>
    <message>
        <source>Other</source>
        <translation>その他</translation>
    </message>
    <message>
        <source>What the figure must fit</source>
        <translation>図を収める先</translation>
    </message>
    <message>
        <source>Width</source>
        <translation>幅</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自動</translation>
    </message>
    <message>
        <source>As in the window</source>
        <translation>画面と同じ</translation>
    </message>
    <message>
        <source>Font</source>
        <translation>フォント</translation>
    </message>
    <message>
        <source>&amp;Monochrome</source>
        <translation>モノクロ(&amp;M)</translation>
    </message>
    <message>
        <source>Fi&amp;t to:</source>
        <translation>収める先(&amp;T):</translation>
    </message>
    <message>
        <source>&amp;Width:</source>
        <translation>幅(&amp;W):</translation>
    </message>
    <message>
        <source>F&amp;ont:</source>
        <translation>フォント(&amp;O):</translation>
    </message>
    <message>
        <source>Font si&amp;ze:</source>
        <translation>文字サイズ(&amp;Z):</translation>
    </message>
</context>
<context>
    <name>PageView</name>
    <message>
        <source>This page is missing: {name}</source>
        <translation>このページは見つかりません: {name}</translation>
    </message>
</context>
<context>
    <name>PairView</name>
    <message>
        <source>First system</source>
        <translation>一つ目の遷移システム</translation>
    </message>
    <message>
        <source>Second system</source>
        <translation>二つ目の遷移システム</translation>
    </message>
</context>
<context>
    <name>Panel</name>
    <message>
        <source>Float or Dock</source>
        <translation>切り離す / 戻す</translation>
    </message>
    <message>
        <source>Close Panel</source>
        <translation>パネルを閉じる</translation>
    </message>
    <message>
        <source>Fill the Window</source>
        <translation>パネルを最大化</translation>
    </message>
    <message>
        <source>Compiling the algorithms. This is done once, after installing.</source>
        <translation>アルゴリズムをコンパイルしています。インストール後の一度だけです。</translation>
    </message>
    <message>
        <source>Working…</source>
        <translation>処理中…</translation>
    </message>
</context>
<context>
    <name>ParserComparison</name>
    <message>
        <source>Parsers</source>
        <translation>解析器</translation>
    </message>
    <message>
        <source>The parser to train</source>
        <translation>学習する解析器</translation>
    </message>
    <message>
        <source>Epochs</source>
        <translation>エポック数</translation>
    </message>
    <message>
        <source>{} epochs</source>
        <translation>{} エポック</translation>
    </message>
    <message>
        <source>early update</source>
        <translation>早期更新</translation>
    </message>
    <message>
        <source>max-violation</source>
        <translation>最大違反更新</translation>
    </message>
    <message>
        <source>When the perceptron updates</source>
        <translation>パーセプトロンの更新方法</translation>
    </message>
    <message>
        <source>Look-ahead</source>
        <translation>先読み</translation>
    </message>
    <message>
        <source>Train</source>
        <translation>学習</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>中止</translation>
    </message>
    <message>
        <source>Save Model…</source>
        <translation>モデルを保存…</translation>
    </message>
    <message>
        <source>Evaluate</source>
        <translation>評価</translation>
    </message>
    <message>
        <source>Test on Another File…</source>
        <translation>別のファイルで評価…</translation>
    </message>
    <message>
        <source>Root</source>
        <translation>ルート</translation>
    </message>
    <message>
        <source>Exact</source>
        <translation>文正解率</translation>
    </message>
    <message>
        <source>Scores</source>
        <translation>精度</translation>
    </message>
    <message>
        <source>Parser</source>
        <translation>解析器</translation>
    </message>
    <message>
        <source>Worst sentences</source>
        <translation>誤りの多い文</translation>
    </message>
    <message>
        <source>Worst sentences, with their wrong heads</source>
        <translation>誤りの多い文と、誤った係り先の数</translation>
    </message>
    <message>
        <source>Training</source>
        <translation>学習中</translation>
    </message>
    <message>
        <source>this treebank&apos;s last tenth</source>
        <translation>このツリーバンクの末尾 1 割</translation>
    </message>
    <message>
        <source>this treebank</source>
        <translation>このツリーバンク</translation>
    </message>
    <message>
        <source>Tested on {count:,} sentences of {where}, given words and tags. Models: {models}</source>
        <translation>{where}の {count:,} 文で評価（語と品詞は所与）。モデル: {models}</translation>
    </message>
    <message>
        <source>Evaluating</source>
        <translation>評価中</translation>
    </message>
    <message>
        <source>better of both</source>
        <translation>良い方を選択</translation>
    </message>
    <message>
        <source>Held-out UAS by epoch</source>
        <translation>エポックごとの UAS（評価）</translation>
    </message>
    <message>
        <source>Epoch</source>
        <translation>エポック</translation>
    </message>
    <message>
        <source>Right heads by arc length</source>
        <translation>係り受け距離ごとの正解率</translation>
    </message>
    <message>
        <source>Arc length</source>
        <translation>係り受け距離</translation>
    </message>
    <message>
        <source>Right heads (%)</source>
        <translation>係り先の正解率 (%)</translation>
    </message>
    <message>
        <source>Words</source>
        <translation>語</translation>
    </message>
    <message>
        <source>Time (ms)</source>
        <translation>時間 (ms)</translation>
    </message>
    <message>
        <source>Time (ms) by sentence length</source>
        <translation>文長ごとの解析時間 (ms)</translation>
    </message>
    <message>
        <source>Scores in per cent. Arc length 0 is the root; 10 includes longer arcs.</source>
        <translation>精度の単位は % です。距離 0 はルート、10 は 10 以上を表します。</translation>
    </message>
</context>
<context>
    <name>Parsers</name>
    <message>
        <source>Parsing</source>
        <translation>解析中</translation>
    </message>
</context>
<context>
    <name>PhraseEditing</name>
    <message>
        <source>P&amp;hrases</source>
        <translation>句(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Relabel…</source>
        <translation>ラベルを変更(&amp;R)…</translation>
    </message>
    <message>
        <source>&amp;Group…</source>
        <translation>句にまとめる(&amp;G)…</translation>
    </message>
    <message>
        <source>&amp;Ungroup</source>
        <translation>句を解除(&amp;U)</translation>
    </message>
    <message>
        <source>&amp;Move to Another Parent…</source>
        <translation>別の親へ移動(&amp;M)…</translation>
    </message>
    <message>
        <source>Reading the labels</source>
        <translation>ラベルを読み込み中</translation>
    </message>
    <message>
        <source>Relabel</source>
        <translation>ラベルの変更</translation>
    </message>
    <message>
        <source>Group</source>
        <translation>句にまとめる</translation>
    </message>
    <message>
        <source>Ungroup</source>
        <translation>句の解除</translation>
    </message>
    <message>
        <source>Move Phrase</source>
        <translation>句の移動</translation>
    </message>
</context>
<context>
    <name>PlotGrid</name>
    <message>
        <source>Legend</source>
        <translation>凡例</translation>
    </message>
    <message>
        <source>Click to rename the series.</source>
        <translation>クリックすると系列名を変更できます。</translation>
    </message>
</context>
<context>
    <name>PracticeBar</name>
    <message>
        <source>The system to practise</source>
        <translation>練習する遷移システム</translation>
    </message>
    <message>
        <source>The word to predict</source>
        <translation>予測する語</translation>
    </message>
    <message>
        <source>Take Back</source>
        <translation>一手戻す</translation>
    </message>
    <message>
        <source>Start Again</source>
        <translation>最初から</translation>
    </message>
    <message>
        <source>Take back</source>
        <translation>一手戻す</translation>
    </message>
    <message>
        <source>Start again</source>
        <translation>最初から</translation>
    </message>
    <message>
        <source>Take back the last action, or all since the arc was lost  (Backspace)</source>
        <translation>直前のアクション、または正解から外れたあとのすべてのアクションを取り消します  (Backspace)</translation>
    </message>
    <message>
        <source>Key: {key}</source>
        <translation>キー: {key}</translation>
    </message>
    <message>
        <source>Practice</source>
        <translation>練習</translation>
    </message>
    <message>
        <source>Checking</source>
        <translation>検証中</translation>
    </message>
    <message>
        <source>Choose the actions that build the tree: click, or type a number.</source>
        <translation>木を組み立てるアクションを、クリックか数字キーで選んでください。</translation>
    </message>
</context>
<context>
    <name>ProblemMarking</name>
    <message>
        <source>Checking</source>
        <translation>検証中</translation>
    </message>
</context>
<context>
    <name>ProblemsPanel</name>
    <message>
        <source>Problems</source>
        <translation>問題</translation>
    </message>
    <message>
        <source>Word</source>
        <translation>語</translation>
    </message>
    <message>
        <source>Problem</source>
        <translation>問題</translation>
    </message>
    <message>
        <source>such as en</source>
        <translation>例: ja</translation>
    </message>
    <message>
        <source>Language code</source>
        <translation>言語コード</translation>
    </message>
    <message>
        <source>UD&apos;s checks for</source>
        <translation>UD の検証言語</translation>
    </message>
    <message>
        <source>errors</source>
        <translation>誤り</translation>
    </message>
    <message>
        <source>inconsistencies</source>
        <translation>揺れ</translation>
    </message>
    <message>
        <source>What to list</source>
        <translation>表示する一覧</translation>
    </message>
    <message>
        <source>No treebank is open.</source>
        <translation>ツリーバンクが開かれていません。</translation>
    </message>
    <message>
        <source>Next Pro&amp;blem</source>
        <translation>次の問題(&amp;B)</translation>
    </message>
    <message>
        <source>Previous Prob&amp;lem</source>
        <translation>前の問題(&amp;L)</translation>
    </message>
    <message>
        <source>Next &amp;Inconsistency</source>
        <translation>次のアノテーションの揺れ(&amp;I)</translation>
    </message>
    <message>
        <source>Working…</source>
        <translation>処理中…</translation>
    </message>
    <message>
        <source>Checking</source>
        <translation>検証中</translation>
    </message>
    <message>
        <source>No problems.</source>
        <translation>問題はありません。</translation>
    </message>
    <message>
        <source>Line {line}: {cause}</source>
        <translation>{line} 行目: {cause}</translation>
    </message>
</context>
<context>
    <name>Proposing</name>
    <message>
        <source>Take the Parser&apos;s Proposal</source>
        <translation>解析器の提案を採用</translation>
    </message>
    <message>
        <source>Fill the Unattached Words</source>
        <translation>係り先のない語を補う</translation>
    </message>
    <message>
        <source>Take Proposals for All without a Tree</source>
        <translation>木のないすべての文で提案を採用</translation>
    </message>
    <message>
        <source>Mark as Checked; Go to the Next Proposal</source>
        <translation>確認済みにして次の提案へ</translation>
    </message>
    <message>
        <source>Next &amp;Unsure Word</source>
        <translation>次の不確かな語(&amp;U)</translation>
    </message>
    <message>
        <source>&amp;Learn from My Corrections</source>
        <translation>修正から学習する(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;Proposals</source>
        <translation>解析器の提案(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Parser Models</source>
        <translation>解析器のモデル(&amp;P)</translation>
    </message>
    <message>
        <source>Use the &amp;Bundled Models</source>
        <translation>同梱のモデルを使う(&amp;B)</translation>
    </message>
    <message>
        <source>&amp;Open a Model…</source>
        <translation>モデルを開く(&amp;O)…</translation>
    </message>
    <message>
        <source>&amp;Save the Model As…</source>
        <translation>モデルに名前を付けて保存(&amp;S)…</translation>
    </message>
    <message>
        <source>Mark as Checked</source>
        <translation>確認済みにする</translation>
    </message>
    <message>
        <source>Searching</source>
        <translation>検索中</translation>
    </message>
    <message>
        <source>Parsing</source>
        <translation>解析中</translation>
    </message>
    <message>
        <source>&amp;Only the {count:,} in Its Language</source>
        <translation>言語の合う {count:,} 文だけ(&amp;O)</translation>
    </message>
    <message>
        <source>&amp;Propose Anyway</source>
        <translation>それでも提案する(&amp;P)</translation>
    </message>
    <message>
        <source>Its trees would be mostly wrong. Train a model on the Corpus page, or open one from the Tools menu.</source>
        <translation>提案される木は、多くが誤りになります。「コーパス」のページでモデルを学習するか、「ツール」メニューからモデルを開いてください。</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>キャンセル</translation>
    </message>
</context>
<context>
    <name>ReadingList</name>
    <message>
        <source>Readings</source>
        <translation>解釈</translation>
    </message>
    <message>
        <source>and {count} more</source>
        <translation>ほか {count} 件</translation>
    </message>
    <message>
        <source>found first</source>
        <translation>第1解</translation>
    </message>
    <message>
        <source>kept</source>
        <translation>固定</translation>
    </message>
</context>
<context>
    <name>ReadingPair</name>
    <message>
        <source>Tree {number}</source>
        <translation>木 {number}</translation>
    </message>
    <message>
        <source>Reading {number}</source>
        <translation>解釈 {number}</translation>
    </message>
    <message>
        <source>The strategy&apos;s first solution</source>
        <translation>この方略の第1解</translation>
    </message>
</context>
<context>
    <name>ReadingsTab</name>
    <message>
        <source>In the tree, click a phrase for its rule, or drag from word to word to demand a phrase or an arc.</source>
        <translation>木の句をクリックすると規則を表示します。語から語へドラッグすると句や係り受けを指定できます。</translation>
    </message>
    <message>
        <source>P&amp;revious Reading</source>
        <translation>前の解釈(&amp;R)</translation>
    </message>
    <message>
        <source>N&amp;ext Reading</source>
        <translation>次の解釈(&amp;E)</translation>
    </message>
    <message>
        <source>The Strategy&apos;s &amp;First Solution</source>
        <translation>この方略の第1解(&amp;F)</translation>
    </message>
    <message>
        <source>Two Readings Side &amp;by Side</source>
        <translation>二つの解釈を並べる(&amp;B)</translation>
    </message>
    <message>
        <source>Browse Every &amp;Tree</source>
        <translation>すべての木をたどる(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Readings</source>
        <translation>解釈(&amp;R)</translation>
    </message>
    <message>
        <source>Side by side</source>
        <translation>並べる</translation>
    </message>
    <message>
        <source>Trees</source>
        <translation>すべての木</translation>
    </message>
    <message>
        <source>Readings: {count}</source>
        <translation>解釈: {count}</translation>
    </message>
    <message>
        <source>Readings: {count}+</source>
        <translation>解釈: {count} 以上</translation>
    </message>
    <message>
        <source>Only fragments</source>
        <translation>断片のみ</translation>
    </message>
    <message>
        <source>Demanded: {what}</source>
        <translation>指定: {what}</translation>
    </message>
    <message>
        <source>Remove This Demand</source>
        <translation>この指定を解除</translation>
    </message>
    <message>
        <source>Building the solution</source>
        <translation>解を構築中</translation>
    </message>
</context>
<context>
    <name>RecoveryOffers</name>
    <message>
        <source>Looking for unsaved edits</source>
        <translation>未保存の編集を検索中</translation>
    </message>
    <message>
        <source>Recovered Edit</source>
        <translation>復元した編集</translation>
    </message>
    <message>
        <source>Kozue stopped with unsaved edits to {name}. Recover them?</source>
        <translation>{name}への編集を保存しないまま Kozue が終了しました。復元しますか？</translation>
    </message>
    <message>
        <source>an untitled treebank</source>
        <translation>無題のツリーバンク</translation>
    </message>
    <message>
        <source>&amp;Recover</source>
        <translation>復元(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Discard</source>
        <translation>破棄(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Later</source>
        <translation>あとで(&amp;L)</translation>
    </message>
</context>
<context>
    <name>RenameDialog</name>
    <message>
        <source>Rename Series and Plots</source>
        <translation>系列とグラフの名前の変更</translation>
    </message>
</context>
<context>
    <name>Renewing</name>
    <message>
        <source>Proposing</source>
        <translation>提案中</translation>
    </message>
    <message>
        <source>Proposal</source>
        <translation>提案</translation>
    </message>
</context>
<context>
    <name>ReplaceDialog</name>
    <message>
        <source>Replace</source>
        <translation>置換</translation>
    </message>
    <message>
        <source>Which word</source>
        <translation>対象の語</translation>
    </message>
    <message>
        <source>each match</source>
        <translation>一致した各語</translation>
    </message>
    <message>
        <source>Field or feature</source>
        <translation>フィールドまたは素性</translation>
    </message>
    <message>
        <source>A field, a feature such as Number, or a key of MISC</source>
        <translation>フィールド、Number などの素性、または MISC のキー</translation>
    </message>
    <message>
        <source>The new value; _ for none</source>
        <translation>新しい値（なしは _）</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>プレビュー</translation>
    </message>
    <message>
        <source>&amp;All</source>
        <translation>すべて(&amp;A)</translation>
    </message>
    <message>
        <source>Tick every change, or none. Space ticks one in the list.</source>
        <translation>すべての変更のチェックを付けるか外します。一覧では Space で一つずつ切り替えます。</translation>
    </message>
    <message>
        <source>&amp;Replace</source>
        <translation>置換(&amp;R)</translation>
    </message>
    <message>
        <source>Word</source>
        <translation>語</translation>
    </message>
    <message>
        <source>Now</source>
        <translation>現在</translation>
    </message>
    <message>
        <source>Afterwards</source>
        <translation>置換後</translation>
    </message>
    <message>
        <source>Of</source>
        <translation>対象</translation>
    </message>
    <message>
        <source>set</source>
        <translation>フィールド</translation>
    </message>
    <message>
        <source>to</source>
        <translation>値</translation>
    </message>
    <message>
        <source>Working…</source>
        <translation>処理中…</translation>
    </message>
    <message>
        <source>Type the new value.</source>
        <translation>新しい値を入力してください。</translation>
    </message>
    <message>
        <source>Words to change: {words:,}. Sentences: {sentences:,}.</source>
        <translation>変更する語: {words:,}、文: {sentences:,}。</translation>
    </message>
    <message>
        <source> Broken, and left alone: {skipped:,}.</source>
        <translation>壊れているため変更しない文: {skipped:,}。</translation>
    </message>
    <message>
        <source>Preparing the preview</source>
        <translation>プレビューを準備中</translation>
    </message>
</context>
<context>
    <name>Restructuring</name>
    <message>
        <source>&amp;Split Word…</source>
        <translation>語を分割(&amp;S)…</translation>
    </message>
    <message>
        <source>&amp;Merge with the Next Word</source>
        <translation>次の語と結合(&amp;M)</translation>
    </message>
    <message>
        <source>&amp;Insert Word After…</source>
        <translation>後ろに語を挿入(&amp;I)…</translation>
    </message>
    <message>
        <source>Insert Word &amp;Before…</source>
        <translation>前に語を挿入(&amp;B)…</translation>
    </message>
    <message>
        <source>Delete &amp;Word or Empty Node</source>
        <translation>語または空ノードを削除(&amp;W)</translation>
    </message>
    <message>
        <source>Multiword To&amp;ken with the Next Word…</source>
        <translation>次の語と複数語トークンにする(&amp;K)…</translation>
    </message>
    <message>
        <source>Dissol&amp;ve Multiword Token</source>
        <translation>複数語トークンを解除(&amp;V)</translation>
    </message>
    <message>
        <source>Add Empt&amp;y Node</source>
        <translation>空ノードを追加(&amp;Y)</translation>
    </message>
    <message>
        <source>S&amp;plit Sentence before This Word</source>
        <translation>この語の前で文を分割(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Join with the Next Sentence</source>
        <translation>次の文と結合(&amp;J)</translation>
    </message>
    <message>
        <source>Insert Senten&amp;ce After…</source>
        <translation>後ろに文を挿入(&amp;C)…</translation>
    </message>
    <message>
        <source>Move Sentence Up</source>
        <translation>文を上へ移動</translation>
    </message>
    <message>
        <source>Move Sentence Down</source>
        <translation>文を下へ移動</translation>
    </message>
    <message>
        <source>Delete Sentence</source>
        <translation>文を削除</translation>
    </message>
    <message>
        <source>Split Word</source>
        <translation>語の分割</translation>
    </message>
    <message>
        <source>Put a space at each split</source>
        <translation>分割する位置に空白を入力</translation>
    </message>
    <message>
        <source>Merge Words</source>
        <translation>語の結合</translation>
    </message>
    <message>
        <source>Insert Word</source>
        <translation>語の挿入</translation>
    </message>
    <message>
        <source>New word</source>
        <translation>新しい語</translation>
    </message>
    <message>
        <source>Delete Word</source>
        <translation>語の削除</translation>
    </message>
    <message>
        <source>Multiword Token</source>
        <translation>複数語トークン</translation>
    </message>
    <message>
        <source>Their joint form</source>
        <translation>まとめた表層形</translation>
    </message>
    <message>
        <source>Dissolve Multiword Token</source>
        <translation>複数語トークンの解除</translation>
    </message>
    <message>
        <source>Add Empty Node</source>
        <translation>空ノードの追加</translation>
    </message>
    <message>
        <source>Split Sentence</source>
        <translation>文の分割</translation>
    </message>
    <message>
        <source>Join Sentences</source>
        <translation>文の結合</translation>
    </message>
    <message>
        <source>Insert Sentence</source>
        <translation>文の挿入</translation>
    </message>
    <message>
        <source>New sentence</source>
        <translation>新しい文</translation>
    </message>
    <message>
        <source>Move Sentence</source>
        <translation>文の移動</translation>
    </message>
</context>
<context>
    <name>RulePane</name>
    <message>
        <source>The phrase&apos;s rule</source>
        <translation>句の規則</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>閉じる</translation>
    </message>
    <message>
        <source>The R&amp;ule of a Phrase</source>
        <translation>句の規則(&amp;U)</translation>
    </message>
    <message>
        <source>The chart has no tree</source>
        <translation>チャートの木がありません</translation>
    </message>
    <message>
        <source>{label} is the word&apos;s category.</source>
        <translation>{label} はこの語の範疇です。</translation>
    </message>
    <message>
        <source>Line {line} of the grammar</source>
        <translation>文法の {line} 行目</translation>
    </message>
</context>
<context>
    <name>RunView</name>
    <message>
        <source>Agenda</source>
        <translation>アジェンダ</translation>
    </message>
    <message>
        <source>Words</source>
        <translation>語</translation>
    </message>
    <message>
        <source>Chart</source>
        <translation>チャート</translation>
    </message>
    <message>
        <source>Agenda ({count:,})</source>
        <translation>アジェンダ ({count:,})</translation>
    </message>
    <message>
        <source>Next, {edge}: {reason}</source>
        <translation>次は {edge}: {reason}</translation>
    </message>
    <message>
        <source>The first solution is found. {rest}</source>
        <translation>第1解が得られました。{rest}</translation>
    </message>
    <message>
        <source>The log ends here; the run went on for {count:,} steps.</source>
        <translation>記録はここまでです。解析は {count:,} ステップまで続きました。</translation>
    </message>
    <message>
        <source>Stack ({count})</source>
        <translation>スタック ({count})</translation>
    </message>
    <message>
        <source>Every choice has failed.</source>
        <translation>すべての選択肢が失敗しました。</translation>
    </message>
    <message>
        <source>The limit on steps is reached.</source>
        <translation>ステップ数の上限に達しました。</translation>
    </message>
    <message>
        <source>The first solution is found.</source>
        <translation>第1解が得られました。</translation>
    </message>
</context>
<context>
    <name>Saving</name>
    <message>
        <source>Treebanks</source>
        <translation>ツリーバンク</translation>
    </message>
    <message>
        <source>Save &amp;As…</source>
        <translation>名前を付けて保存(&amp;A)…</translation>
    </message>
    <message>
        <source>&amp;Overwrite</source>
        <translation>上書き(&amp;O)</translation>
    </message>
    <message>
        <source>Save in &amp;UTF-8</source>
        <translation>UTF-8 で保存(&amp;U)</translation>
    </message>
    <message>
        <source>Only some of the folder&apos;s files were saved.

{cause}</source>
        <translation>フォルダーのファイルの一部だけが保存されました。

{cause}</translation>
    </message>
    <message>
        <source>The treebank was not saved, and the file is as it was.

{cause}</source>
        <translation>ツリーバンクは保存されませんでした。ファイルは元のままです。

{cause}</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>キャンセル</translation>
    </message>
    <message>
        <source>Saving</source>
        <translation>保存中</translation>
    </message>
</context>
<context>
    <name>SearchBar</name>
    <message>
        <source>Count the Matches…</source>
        <translation>一致を集計…</translation>
    </message>
    <message>
        <source>Concordance…</source>
        <translation>コンコーダンス…</translation>
    </message>
    <message>
        <source>Name This Request…</source>
        <translation>この検索式に名前を付ける…</translation>
    </message>
    <message>
        <source>Show All the Matches</source>
        <translation>すべての一致を表示</translation>
    </message>
    <message>
        <source>(none)</source>
        <translation>（なし）</translation>
    </message>
    <message>
        <source>Name This Request</source>
        <translation>検索式に名前を付ける</translation>
    </message>
    <message>
        <source>Name:</source>
        <translation>名前:</translation>
    </message>
    <message>
        <source>Another request is named “{name}”. Replace it?</source>
        <translation>「{name}」という名前の検索式がすでにあります。置き換えますか？</translation>
    </message>
    <message>
        <source>&amp;Replace</source>
        <translation>置換(&amp;R)</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>キャンセル</translation>
    </message>
    <message>
        <source>Named Requests</source>
        <translation>名前付きの検索式</translation>
    </message>
    <message>
        <source>Forget</source>
        <translation>削除</translation>
    </message>
    <message>
        <source>Recent Requests</source>
        <translation>最近の検索式</translation>
    </message>
    <message>
        <source>Forget These</source>
        <translation>履歴を消去</translation>
    </message>
    <message>
        <source>Examples</source>
        <translation>例</translation>
    </message>
</context>
<context>
    <name>SearchBox</name>
    <message>
        <source>Search: a word or a pattern</source>
        <translation>語またはパターンで検索</translation>
    </message>
    <message>
        <source>Shift+Enter starts a new line. Up recalls an earlier request.</source>
        <translation>Shift+Enter で改行、↑ で以前の検索式を呼び出します。</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>消去</translation>
    </message>
</context>
<context>
    <name>SearchView</name>
    <message>
        <source>Go to Where the Gold Tree Falls Off</source>
        <translation>正解の木が脱落するステップへ</translation>
    </message>
    <message>
        <source>■ gold
○ merged
— this state</source>
        <translation>■ 正解
○ 結合
— この状態</translation>
    </message>
    <message>
        <source>┆ gold falls</source>
        <translation>┆ 正解の脱落</translation>
    </message>
    <message>
        <source>Beam</source>
        <translation>ビーム</translation>
    </message>
    <message>
        <source>Action</source>
        <translation>アクション</translation>
    </message>
    <message>
        <source>Word</source>
        <translation>語</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>コスト</translation>
    </message>
    <message>
        <source>best</source>
        <translation>最良</translation>
    </message>
    <message>
        <source>Forward cost {forward:.0f}, inside {inside:.0f}.</source>
        <translation>前向きコスト {forward:.0f}、内側コスト {inside:.0f}。</translation>
    </message>
    <message>
        <source>FIRST rules out: {words}.</source>
        <translation>FIRST 関数で除外: {words}。</translation>
    </message>
    <message>
        <source>Merged states: {merged}; predictors: {predictors}.</source>
        <translation>結合した状態: {merged}、予測元の状態: {predictors}。</translation>
    </message>
</context>
<context>
    <name>SentenceFinder</name>
    <message>
        <source>Next Deepest Sentence</source>
        <translation>次に深い文</translation>
    </message>
    <message>
        <source>Next Sentence Where the Systems Differ Most</source>
        <translation>システム間の差が次に大きい文</translation>
    </message>
    <message>
        <source>Find</source>
        <translation>探す</translation>
    </message>
    <message>
        <source>Measuring the sentences</source>
        <translation>文の深さを計測中</translation>
    </message>
</context>
<context>
    <name>SentencesPanel</name>
    <message>
        <source>Sentences</source>
        <translation>文の一覧</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>本文</translation>
    </message>
    <message>
        <source>Len</source>
        <translation>語数</translation>
    </message>
    <message>
        <source>Depth</source>
        <translation>深さ</translation>
    </message>
    <message>
        <source>Length in words, and embedding depth. × marks crossing arcs, ? a proposal.</source>
        <translation>語数と埋め込みの深さ。× は交差する係り受け、? は未確認の提案を示します。</translation>
    </message>
    <message>
        <source>R&amp;eplace in the Matches…</source>
        <translation>一致した箇所を置換(&amp;E)…</translation>
    </message>
    <message>
        <source>Save the Matches As…</source>
        <translation>一致した文を保存…</translation>
    </message>
    <message>
        <source>&amp;Search</source>
        <translation>検索(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Next Sentence</source>
        <translation>次の文(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Previous Sentence</source>
        <translation>前の文(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Go to Sentence…</source>
        <translation>指定した文へ移動(&amp;G)…</translation>
    </message>
    <message>
        <source>&amp;Sort Sentences By</source>
        <translation>文の並べ替え(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Number</source>
        <translation>番号(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Text</source>
        <translation>本文(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Length</source>
        <translation>語数(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;Depth</source>
        <translation>深さ(&amp;D)</translation>
    </message>
    <message>
        <source>Dou&amp;bt</source>
        <translation>不確かさ(&amp;B)</translation>
    </message>
    <message>
        <source>No treebank is open.</source>
        <translation>ツリーバンクが開かれていません。</translation>
    </message>
    <message>
        <source>Searching</source>
        <translation>検索中</translation>
    </message>
    <message>
        <source>Treebanks</source>
        <translation>ツリーバンク</translation>
    </message>
    <message>
        <source>Saving</source>
        <translation>保存中</translation>
    </message>
    <message>
        <source>{shown:,} of {all:,}</source>
        <translation>{shown:,} / {all:,}</translation>
    </message>
    <message>
        <source>by doubt</source>
        <translation>不確かさ順</translation>
    </message>
    <message>
        <source>No sentence matches.</source>
        <translation>一致する文はありません。</translation>
    </message>
    <message>
        <source>The treebank is empty.</source>
        <translation>ツリーバンクは空です。</translation>
    </message>
    <message>
        <source>Go to Sentence</source>
        <translation>文へ移動</translation>
    </message>
    <message>
        <source>Number or sent_id:</source>
        <translation>番号または sent_id:</translation>
    </message>
</context>
<context>
    <name>ShortcutSheet</name>
    <message>
        <source>Shortcuts</source>
        <translation>ショートカット</translation>
    </message>
    <message>
        <source>Choose a word, a sentence</source>
        <translation>語を選ぶ、文を選ぶ</translation>
    </message>
    <message>
        <source>Attach to word 4, with the first relation offered</source>
        <translation>語 4 に係らせる（関係は第1候補）</translation>
    </message>
    <message>
        <source>The same, with the first that starts ns</source>
        <translation>同上（関係は「ns」で始まる候補）</translation>
    </message>
    <message>
        <source>Take the text as typed</source>
        <translation>入力したとおりに確定</translation>
    </message>
    <message>
        <source>Drag</source>
        <translation>ドラッグ</translation>
    </message>
    <message>
        <source>From head to dependent; with Shift, enhanced</source>
        <translation>係り先から係り元へ（Shift で拡張依存）</translation>
    </message>
    <message>
        <source>Choose a phrase; with Shift, several</source>
        <translation>句を選ぶ（Shift で複数）</translation>
    </message>
    <message>
        <source>Relabel, group, ungroup, move</source>
        <translation>ラベル変更、句にまとめる、句を解除、移動</translation>
    </message>
    <message>
        <source>To a label: move there. To a word: group</source>
        <translation>ラベルへなら移動、語へなら句にまとめる</translation>
    </message>
    <message>
        <source>In the tree</source>
        <translation>依存構造木で</translation>
    </message>
    <message>
        <source>In a bracketed tree</source>
        <translation>句構造木で</translation>
    </message>
</context>
<context>
    <name>ShuffledView</name>
    <message>
        <source>Beside a Shuffled Version</source>
        <translation>ランダム語順と並べる</translation>
    </message>
    <message>
        <source>Shuffle Again</source>
        <translation>別のランダム語順にする</translation>
    </message>
    <message>
        <source>The other order</source>
        <translation>もう一方の語順</translation>
    </message>
    <message>
        <source>Shuffling</source>
        <translation>並べ替え中</translation>
    </message>
    <message>
        <source>real order</source>
        <translation>実際の語順</translation>
    </message>
    <message>
        <source>shuffled, seed {seed}</source>
        <translation>ランダム語順、シード {seed}</translation>
    </message>
    <message>
        <source>embedding depth {depth}</source>
        <translation>埋め込みの深さ {depth}</translation>
    </message>
</context>
<context>
    <name>SolutionBar</name>
    <message>
        <source>Previous Tree</source>
        <translation>前の木</translation>
    </message>
    <message>
        <source>Next Tree</source>
        <translation>次の木</translation>
    </message>
    <message>
        <source>The solution&apos;s rank</source>
        <translation>解の順位</translation>
    </message>
    <message>
        <source>Found first</source>
        <translation>第1解</translation>
    </message>
    <message>
        <source>of {count} · first found: rank {rank}</source>
        <translation>/ {count} · 第1解は {rank} 位</translation>
    </message>
    <message>
        <source>Solutions: {count:,}</source>
        <translation>解の数: {count:,}</translation>
    </message>
</context>
<context>
    <name>StartCard</name>
    <message>
        <source>Start here</source>
        <translation>まずはここから</translation>
    </message>
</context>
<context>
    <name>Starting</name>
    <message>
        <source>S&amp;tart Here</source>
        <translation>まずはここから(&amp;T)</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>閉じる</translation>
    </message>
    <message>
        <source>Help ▸ Start Here brings the card back.</source>
        <translation>「ヘルプ ▸ まずはここから」で再び表示できます。</translation>
    </message>
    <message>
        <source>The plot gives each stack&apos;s depth. F6 and F7 step; ↑ and ↓ change the sentence.</source>
        <translation>グラフは遷移システムごとのスタックの深さです。F6・F7 で一歩ずつ動かし、↑・↓ で文を切り替えます。</translation>
    </message>
    <message>
        <source>The left-branching reading is first. Click the other below, or type a new sentence.</source>
        <translation>左枝分かれの解釈が先に出ます。下の一覧で別の解釈を選ぶか、新しい文を入力してください。</translation>
    </message>
    <message>
        <source>Drag from “found” to “door”, then Enter. {undo} undoes it; {export} exports a figure.</source>
        <translation>「found」から「door」へドラッグして Enter を押します。{undo} で元に戻し、{export} で図を書き出します。</translation>
    </message>
    <message>
        <source>Follow a parser&apos;s stack</source>
        <translation>スタックの動きを追う</translation>
    </message>
    <message>
        <source>Step through a treebank&apos;s traces, and see their depth</source>
        <translation>ツリーバンクのトレースをたどり、深さを見る</translation>
    </message>
    <message>
        <source>Type a Japanese sentence</source>
        <translation>日本語の文を入力する</translation>
    </message>
    <message>
        <source>See its readings, with the left-branching one first</source>
        <translation>左枝分かれの解釈から順に見る</translation>
    </message>
    <message>
        <source>Correct a tree and export it</source>
        <translation>木を直して書き出す</translation>
    </message>
    <message>
        <source>Drag an arc, then save a figure for your paper</source>
        <translation>ドラッグで係り先を直し、論文用の図にする</translation>
    </message>
</context>
<context>
    <name>StatusBar</name>
    <message>
        <source>Reopen with Encod&amp;ing</source>
        <translation>文字コードを指定して開き直す(&amp;I)</translation>
    </message>
    <message>
        <source>Reopen and Read O&amp;therwise</source>
        <translation>読み込み方を変えて開き直す(&amp;Y)</translation>
    </message>
    <message>
        <source>&amp;Cancel Running Work</source>
        <translation>実行中の処理を中止(&amp;C)</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>中止</translation>
    </message>
    <message>
        <source>Sample treebank (model-labelled)</source>
        <translation>サンプル（モデルによるラベル付け）</translation>
    </message>
    <message>
        <source>Untitled</source>
        <translation>無題</translation>
    </message>
    <message>
        <source>1 sentence</source>
        <translation>1 文</translation>
    </message>
    <message>
        <source>{count:,} sentences</source>
        <translation>{count:,} 文</translation>
    </message>
    <message>
        <source>files: {count:,}</source>
        <translation>{count:,} ファイル</translation>
    </message>
    <message>
        <source>{count:,} unfinished</source>
        <translation>未完成 {count:,}</translation>
    </message>
    <message>
        <source>{count:,} non-projective</source>
        <translation>交差あり {count:,}</translation>
    </message>
    <message>
        <source>{count:,} broken</source>
        <translation>破損 {count:,}</translation>
    </message>
    <message>
        <source>{name} (guessed)</source>
        <translation>{name}（推定）</translation>
    </message>
    <message>
        <source>&amp;Guess Again</source>
        <translation>推定し直す(&amp;G)</translation>
    </message>
</context>
<context>
    <name>StepsTab</name>
    <message>
        <source>Chart step</source>
        <translation>チャートのステップ</translation>
    </message>
    <message>
        <source>alone</source>
        <translation>単独</translation>
    </message>
    <message>
        <source>beside {name}</source>
        <translation>{name}と比較</translation>
    </message>
    <message>
        <source>A second strategy, side by side</source>
        <translation>並べて比較する方略</translation>
    </message>
    <message>
        <source>Where the Strategies &amp;Part</source>
        <translation>方略が分かれるステップへ(&amp;P)</translation>
    </message>
    <message>
        <source>Where they part</source>
        <translation>分岐点へ</translation>
    </message>
    <message>
        <source>History</source>
        <translation>履歴</translation>
    </message>
    <message>
        <source>{strategy}, step {step}</source>
        <translation>{strategy}、ステップ {step}</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>種類</translation>
    </message>
    <message>
        <source>predicted</source>
        <translation>予測</translation>
    </message>
    <message>
        <source>Step</source>
        <translation>ステップ</translation>
    </message>
    <message>
        <source>Words</source>
        <translation>語</translation>
    </message>
</context>
<context>
    <name>TableDialog</name>
    <message>
        <source>Export Table</source>
        <translation>表の書き出し</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>プレビュー</translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation>コピー(&amp;C)</translation>
    </message>
</context>
<context>
    <name>TablePanel</name>
    <message>
        <source>Table</source>
        <translation>表</translation>
    </message>
    <message>
        <source>Raw text</source>
        <translation>ソース</translation>
    </message>
    <message>
        <source>Apply the Ra&amp;w Text</source>
        <translation>ソースを適用(&amp;R)</translation>
    </message>
    <message>
        <source>columns</source>
        <translation>列</translation>
    </message>
    <message>
        <source>raw text</source>
        <translation>ソース</translation>
    </message>
    <message>
        <source>How to show the sentence</source>
        <translation>文の表示方法</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>適用</translation>
    </message>
    <message>
        <source>Edit in the Table</source>
        <translation>表で編集</translation>
    </message>
    <message>
        <source>Edit the Raw Text</source>
        <translation>ソースを編集</translation>
    </message>
    <message>
        <source>The table shows a treebank&apos;s sentences. To edit a typed one, add it first.</source>
        <translation>表にはツリーバンクの文を表示します。入力した文を編集するには、先に追加してください。</translation>
    </message>
    <message>
        <source>The sentence is too long to show.</source>
        <translation>文が長すぎて表示できません。</translation>
    </message>
    <message>
        <source>Edit Raw Text</source>
        <translation>ソースの編集</translation>
    </message>
</context>
<context>
    <name>TransitionsPanel</name>
    <message>
        <source>Transitions</source>
        <translation>遷移</translation>
    </message>
    <message>
        <source>Transition step</source>
        <translation>遷移のステップ</translation>
    </message>
    <message>
        <source>Stack and buffer</source>
        <translation>スタックとバッファ</translation>
    </message>
    <message>
        <source>History</source>
        <translation>履歴</translation>
    </message>
    <message>
        <source>Action</source>
        <translation>アクション</translation>
    </message>
    <message>
        <source>Word</source>
        <translation>語</translation>
    </message>
    <message>
        <source>Depth</source>
        <translation>深さ</translation>
    </message>
    <message>
        <source>side by side</source>
        <translation>並べて比較</translation>
    </message>
    <message>
        <source>practise</source>
        <translation>練習</translation>
    </message>
    <message>
        <source>{parser} beam</source>
        <translation>{parser}のビーム</translation>
    </message>
    <message>
        <source>What to step through</source>
        <translation>たどる対象</translation>
    </message>
    <message>
        <source>Non-projective: only swap traces it without lifting {words}.</source>
        <translation>交差あり:「{words}」を持ち上げずにたどれるのは swap だけです。</translation>
    </message>
    <message>
        <source>oracles</source>
        <translation>オラクル</translation>
    </message>
    <message>
        <source>E&amp;xport Transition Step…</source>
        <translation>遷移のステップを書き出す(&amp;T)…</translation>
    </message>
    <message>
        <source>Copy Transition Step as &amp;Image</source>
        <translation>遷移のステップを画像としてコピー(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Transitions</source>
        <translation>遷移(&amp;T)</translation>
    </message>
    <message>
        <source>One Oracle</source>
        <translation>オラクルを一つ表示</translation>
    </message>
    <message>
        <source>Two Systems Side by Side</source>
        <translation>二つのシステムを並べて比較</translation>
    </message>
    <message>
        <source>Practise</source>
        <translation>練習する</translation>
    </message>
    <message>
        <source>Oracles need a whole tree. {cause}</source>
        <translation>オラクルには完成した木が必要です。{cause}</translation>
    </message>
    <message>
        <source>Tracing</source>
        <translation>遷移を計算中</translation>
    </message>
    <message>
        <source>Non-projective: traced after lifting {words}.</source>
        <translation>交差あり:「{words}」を持ち上げてからたどります。</translation>
    </message>
</context>
<context>
    <name>Transport</name>
    <message>
        <source>First Step</source>
        <translation>最初のステップ</translation>
    </message>
    <message>
        <source>Step Back</source>
        <translation>1 ステップ戻る</translation>
    </message>
    <message>
        <source>Play Backwards</source>
        <translation>逆再生</translation>
    </message>
    <message>
        <source>Play</source>
        <translation>再生</translation>
    </message>
    <message>
        <source>Step Forward</source>
        <translation>1 ステップ進む</translation>
    </message>
    <message>
        <source>Last Step</source>
        <translation>最後のステップ</translation>
    </message>
</context>
<context>
    <name>TreeChoices</name>
    <message>
        <source>O&amp;nly words:</source>
        <translation>語の範囲(&amp;N):</translation>
    </message>
    <message>
        <source>&amp;Highlight:</source>
        <translation>強調(&amp;H):</translation>
    </message>
    <message>
        <source>Fo&amp;ld:</source>
        <translation>三角形で省略(&amp;L):</translation>
    </message>
    <message>
        <source>T&amp;ranslation:</source>
        <translation>訳文(&amp;R):</translation>
    </message>
    <message>
        <source>From MISC</source>
        <translation>MISC から</translation>
    </message>
    <message>
        <source>Under the words:</source>
        <translation>語の下に表示:</translation>
    </message>
    <message>
        <source>Mark &amp;embedded phrases</source>
        <translation>埋め込まれた句に印を付ける(&amp;E)</translation>
    </message>
</context>
<context>
    <name>TreePanel</name>
    <message>
        <source>Tree</source>
        <translation>構文木</translation>
    </message>
    <message>
        <source>Whose tree</source>
        <translation>解析元（どの木を表示するか）</translation>
    </message>
    <message>
        <source>A tree to compare it with</source>
        <translation>比較する木</translation>
    </message>
    <message>
        <source>arcs</source>
        <translation>弧</translation>
    </message>
    <message>
        <source>tree</source>
        <translation>依存構造木</translation>
    </message>
    <message>
        <source>brackets</source>
        <translation>句構造木</translation>
    </message>
    <message>
        <source>bunsetsu</source>
        <translation>文節</translation>
    </message>
    <message>
        <source>How to draw it</source>
        <translation>描き方</translation>
    </message>
    <message>
        <source>&amp;Fit</source>
        <translation>画面に合わせる(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Export Tree…</source>
        <translation>木を書き出す(&amp;E)…</translation>
    </message>
    <message>
        <source>Copy &amp;Tree as Image</source>
        <translation>木を画像としてコピー(&amp;T)</translation>
    </message>
    <message>
        <source>from</source>
        <translation>解析元</translation>
    </message>
    <message>
        <source>over</source>
        <translation>比較</translation>
    </message>
    <message>
        <source>as</source>
        <translation>描き方</translation>
    </message>
    <message>
        <source>Show</source>
        <translation>表示</translation>
    </message>
    <message>
        <source>Take</source>
        <translation>採用</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>コピー</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>書き出す…</translation>
    </message>
    <message>
        <source>S&amp;how in the Tree</source>
        <translation>木に表示する項目(&amp;H)</translation>
    </message>
    <message>
        <source>Enhanced Arcs</source>
        <translation>拡張依存</translation>
    </message>
    <message>
        <source>Embedded Phrases</source>
        <translation>埋め込まれた句</translation>
    </message>
    <message>
        <source>Empty Elements</source>
        <translation>空要素</translation>
    </message>
    <message>
        <source>Wrap Long Sentences</source>
        <translation>長い文を折り返す</translation>
    </message>
    <message>
        <source>Zoom &amp;In</source>
        <translation>拡大(&amp;I)</translation>
    </message>
    <message>
        <source>Zoom &amp;Out</source>
        <translation>縮小(&amp;O)</translation>
    </message>
    <message>
        <source>Fit the &amp;Whole Tree</source>
        <translation>木の全体を表示(&amp;W)</translation>
    </message>
    <message>
        <source>above: {own}; below, where it differs (≠): {rival}</source>
        <translation>上: {own}、下: {rival}（異なる箇所 ≠ のみ）</translation>
    </message>
    <message>
        <source>nothing</source>
        <translation>なし</translation>
    </message>
    <message>
        <source>the file</source>
        <translation>ファイル</translation>
    </message>
    <message>
        <source>Take Proposal</source>
        <translation>提案を採用</translation>
    </message>
    <message>
        <source>≠ heads: {heads}, labels only: {labels}</source>
        <translation>≠ 係り先: {heads}、関係のみ: {labels}</translation>
    </message>
    <message>
        <source>What the two do not share is drawn thick.</source>
        <translation>異なる部分を太線で示します。</translation>
    </message>
    <message>
        <source>non-projective arcs are dashed</source>
        <translation>破線は交差する係り受け</translation>
    </message>
    <message>
        <source>note</source>
        <comment>the comment that holds a note in this language</comment>
        <translation>note_ja</translation>
    </message>
    <message>
        <source>Non-projective: the brackets are those of the lifted tree.</source>
        <translation>交差あり: 係り受けを持ち上げたあとの句構造木です。</translation>
    </message>
    <message>
        <source>Its lines are in the Table panel.</source>
        <translation>その行は「表」パネルにあります。</translation>
    </message>
    <message>
        <source>{cause} Arcs are shown instead.</source>
        <translation>{cause}代わりに弧で表示します。</translation>
    </message>
    <message>
        <source>no difference from {rival}</source>
        <translation>{rival}との違いなし</translation>
    </message>
    <message>
        <source>model: {name}</source>
        <translation>モデル: {name}</translation>
    </message>
    <message>
        <source>length {count}</source>
        <translation>{count} 語</translation>
    </message>
    <message>
        <source>{count} without a head (dotted)</source>
        <translation>係り先のない語 {count}（点線）</translation>
    </message>
    <message>
        <source>embedding depth {depth}</source>
        <translation>埋め込みの深さ {depth}</translation>
    </message>
    <message>
        <source>embedded phrases are underlined</source>
        <translation>下線は埋め込まれた句</translation>
    </message>
    <message>
        <source>embedded phrases are boxed</source>
        <translation>枠は埋め込まれた句</translation>
    </message>
    <message>
        <source>✕ crosses gold: {count}</source>
        <translation>✕ 正解と交差: {count}</translation>
    </message>
</context>
<context>
    <name>TreebankRules</name>
    <message>
        <source>this treebank</source>
        <translation>このツリーバンク</translation>
    </message>
    <message>
        <source>Reading a grammar off the treebank</source>
        <translation>ツリーバンクから文法を抽出中</translation>
    </message>
</context>
<context>
    <name>TypingBar</name>
    <message>
        <source>Type a Japanese or English sentence, such as 角から3軒目に行く</source>
        <translation>日本語か英語の文を入力（例:「角から3軒目に行く」）</translation>
    </message>
    <message>
        <source>Type a sentence</source>
        <translation>文を入力</translation>
    </message>
    <message>
        <source>Japanese</source>
        <translation>日本語</translation>
    </message>
    <message>
        <source>English or other</source>
        <translation>英語・その他</translation>
    </message>
    <message>
        <source>The language of the typed text</source>
        <translation>入力した文の言語</translation>
    </message>
    <message>
        <source>Which of the typed sentences</source>
        <translation>表示する文</translation>
    </message>
    <message>
        <source>E&amp;xamples</source>
        <translation>例文(&amp;X)</translation>
    </message>
    <message>
        <source>&amp;Add the Typed Sentence to the Treebank</source>
        <translation>入力した文をツリーバンクに追加(&amp;A)</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>追加</translation>
    </message>
    <message>
        <source>Add Sentence</source>
        <translation>文の追加</translation>
    </message>
    <message>
        <source>{number} of {all}</source>
        <translation>{number} / {all}</translation>
    </message>
</context>
<context>
    <name>WordsTab</name>
    <message>
        <source>Segmentations</source>
        <translation>単語分割</translation>
    </message>
    <message>
        <source>&amp;Drop Word Corrections</source>
        <translation>語の修正を取り消す(&amp;D)</translation>
    </message>
    <message>
        <source>Correct a &amp;Word</source>
        <translation>語を修正(&amp;W)</translation>
    </message>
    <message>
        <source>Click a word to correct its boundary or category.</source>
        <translation>語をクリックすると、境界や範疇を修正できます。</translation>
    </message>
    <message>
        <source>Drop corrections</source>
        <translation>修正を取り消す</translation>
    </message>
    <message>
        <source>Join {left} + {right}</source>
        <translation>結合 {left} + {right}</translation>
    </message>
    <message>
        <source>Split {left} | {right}</source>
        <translation>分割 {left} | {right}</translation>
    </message>
</context>
<context>
    <name>Workbench</name>
    <message>
        <source>New Treebank</source>
        <translation>新しいツリーバンク</translation>
    </message>
    <message>
        <source>Splitting the text</source>
        <translation>テキストを分割中</translation>
    </message>
</context>
<context>
    <name>_Model</name>
    <message>
        <source>(none)</source>
        <translation>（なし）</translation>
    </message>
    <message>
        <source>Share</source>
        <translation>割合</translation>
    </message>
    <message>
        <source>Matches</source>
        <translation>一致数</translation>
    </message>
    <message>
        <source>All</source>
        <translation>すべて</translation>
    </message>
</context>
<context>
    <name>_RunDialog</name>
    <message>
        <source>Format</source>
        <translation>形式</translation>
    </message>
    <message>
        <source>&amp;Save…</source>
        <translation>保存(&amp;S)…</translation>
    </message>
    <message>
        <source>&amp;Format:</source>
        <translation>形式(&amp;F):</translation>
    </message>
    <message>
        <source>Preparing the preview</source>
        <translation>プレビューを準備中</translation>
    </message>
    <message>
        <source>Exporting</source>
        <translation>書き出し中</translation>
    </message>
</context>
<context>
    <name>_Side</name>
    <message>
        <source>Stack and buffer</source>
        <translation>スタックとバッファ</translation>
    </message>
    <message>
        <source>depth {depth}</source>
        <translation>深さ {depth}</translation>
    </message>
</context>
<context>
    <name>doubts</name>
    <message>
        <source>The model is unsure of this arc (doubt {doubt}%).</source>
        <translation>モデルはこの係り受けに確信がありません (不確かさ {doubt}%)。</translation>
    </message>
</context>
<context>
    <name>drawing</name>
    <message>
        <source>This bracket crosses a gold one.</source>
        <translation>この句は正解の句と交差します。</translation>
    </message>
    <message>
        <source>Embedded phrase: it adds 1 to the depth</source>
        <translation>埋め込まれた句: 深さが 1 増えます</translation>
    </message>
    <message>
        <source>dependents on the left</source>
        <translation>左の係り元</translation>
    </message>
    <message>
        <source>dependents on the right</source>
        <translation>右の係り元</translation>
    </message>
    <message>
        <source>head</source>
        <translation>係り先</translation>
    </message>
    <message>
        <source>Expected for each head, at least:</source>
        <translation>係り先 1 語あたりの期待数（下限）:</translation>
    </message>
    <message>
        <source>{system}, step {step}: {action}, depth {depth}</source>
        <translation>{system}、ステップ {step}: {action}、深さ {depth}</translation>
    </message>
    <message>
        <source>{system}, start</source>
        <translation>{system}、初期状態</translation>
    </message>
    <message>
        <source>stack</source>
        <translation>スタック</translation>
    </message>
    <message>
        <source>buffer</source>
        <translation>バッファ</translation>
    </message>
    <message>
        <source>This arc is non-projective.</source>
        <translation>この係り受けは他と交差します。</translation>
    </message>
    <message>
        <source>chosen derivation</source>
        <translation>選択中の導出</translation>
    </message>
    <message>
        <source>merged states</source>
        <translation>結合された状態</translation>
    </message>
    <message>
        <source>gold</source>
        <translation>正解</translation>
    </message>
    <message>
        <source>gold falls off</source>
        <translation>正解が脱落</translation>
    </message>
    <message>
        <source>Step</source>
        <translation>ステップ</translation>
    </message>
    <message>
        <source>Rank in the beam</source>
        <translation>ビーム内の順位</translation>
    </message>
    <message>
        <source>score</source>
        <translation>スコア</translation>
    </message>
    <message>
        <source>rule</source>
        <translation>規則</translation>
    </message>
    <message>
        <source>Stack depth</source>
        <translation>スタックの深さ</translation>
    </message>
</context>
<context>
    <name>exporting</name>
    <message>
        <source>Copying</source>
        <translation>コピー中</translation>
    </message>
    <message>
        <source>Save As</source>
        <translation>名前を付けて保存</translation>
    </message>
</context>
<context>
    <name>matches</name>
    <message>
        <source>Export as CSV…</source>
        <translation>CSV に書き出す…</translation>
    </message>
    <message>
        <source>Exporting</source>
        <translation>書き出し中</translation>
    </message>
</context>
<context>
    <name>models</name>
    <message>
        <source>Open Model</source>
        <translation>モデルを開く</translation>
    </message>
    <message>
        <source>Models (*.npz);;All files (*)</source>
        <translation>モデル (*.npz);;すべてのファイル (*)</translation>
    </message>
    <message>
        <source>Models</source>
        <translation>モデル</translation>
    </message>
    <message>
        <source>Saving</source>
        <translation>保存中</translation>
    </message>
</context>
<context>
    <name>names</name>
    <message>
        <source>left-corner</source>
        <translation>左隅型</translation>
    </message>
    <message>
        <source>top-down</source>
        <translation>下降型</translation>
    </message>
    <message>
        <source>n-gram</source>
        <translation>N-gram</translation>
    </message>
    <message>
        <source>chart</source>
        <translation>チャート</translation>
    </message>
    <message>
        <source>shuffled</source>
        <translation>ランダム語順</translation>
    </message>
    <message>
        <source>the other file</source>
        <translation>比較先</translation>
    </message>
    <message>
        <source>encoder</source>
        <translation>エンコーダー</translation>
    </message>
    <message>
        <source>extended</source>
        <translation>拡張チャート</translation>
    </message>
    <message>
        <source>shieber</source>
        <translation>Shieber</translation>
    </message>
    <message>
        <source>generation-order</source>
        <translation>生成順</translation>
    </message>
    <message>
        <source>reverse</source>
        <translation>逆方向</translation>
    </message>
    <message>
        <source>bottom-up</source>
        <translation>上昇型</translation>
    </message>
    <message>
        <source>shift-first</source>
        <translation>シフト優先</translation>
    </message>
    <message>
        <source>reduce-first</source>
        <translation>還元優先</translation>
    </message>
    <message>
        <source>tags</source>
        <translation>品詞</translation>
    </message>
    <message>
        <source>adpositions</source>
        <translation>品詞と助詞</translation>
    </message>
    <message>
        <source>symbols</source>
        <translation>品詞、助詞、記号</translation>
    </message>
    <message>
        <source>japanese</source>
        <translation>日本語</translation>
    </message>
    <message>
        <source>english</source>
        <translation>英語</translation>
    </message>
    <message>
        <source>english-ewt</source>
        <translation>英語（EWT）</translation>
    </message>
    <message>
        <source>paper</source>
        <translation>論文</translation>
    </message>
</context>
</TS>
