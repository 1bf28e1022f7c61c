<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="cell" name="Cellwright File" base-type="org.eclipse.core.runtime.text" file-extensions="cell"
        default-charset="UTF-8" priority="high" describer="org.cellwright.ui.editor.internal.CellEncoding"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.cellwright.ui.editor.cell"
        editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.icons">
    <icon contentType="org.cellwright.ui.editor.cell" icon="icons/cell.svg"/>
  </extension>

  <extension point="org.eclipse.ui.genericeditor.reconcilers">
    <reconciler contentType="org.cellwright.ui.editor.cell" class="org.cellwright.ui.editor.internal.OpenFile"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.cellwright.ui.editor.cell" class="org.cellwright.ui.editor.internal.SyntaxColouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.cellwright.ui.editor.cell" class="org.cellwright.ui.editor.internal.CompletionSource"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider contentType="org.cellwright.ui.editor.cell" class="org.cellwright.ui.editor.internal.WordHover"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.quickAssistProcessors">
    <quickAssistProcessor contentType="org.cellwright.ui.editor.cell" class="org.cellwright.ui.editor.internal.QuickFixes"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.autoEditStrategies">
    <autoEditStrategy contentType="org.cellwright.ui.editor.cell" class="org.cellwright.ui.editor.internal.AutoIndent"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <characterPairMatcher contentType="org.cellwright.ui.editor.cell" class="org.cellwright.ui.editor.internal.BracketPairs"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.cellwright.ui.editor.definitions" name="Definitions in .cell files"
        targetId="org.eclipse.ui.genericeditor.GenericEditor" class="org.cellwright.ui.editor.internal.DefinitionLinks"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.texteditor.ITextEditor" class="org.cellwright.ui.editor.internal.OutlinePage$Factory">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>

  <extension point="org.eclipse.search.searchResultViewPages">
    <viewPage id="org.cellwright.ui.editor.references" searchResultClass="org.cellwright.ui.editor.internal.References"
        class="org.cellwright.ui.editor.internal.ReferencesPage"/>
  </extension>

  <!-- Its priority is low, so that the C and Java tools of an Eclipse that Cellwright is added to keep their files. -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="code" name="C or Java Code" base-type="org.eclipse.core.runtime.text"
        file-extensions="c,h,cpp,hpp,ino,java" priority="low"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.cellwright.ui.editor.code" class="org.cellwright.ui.editor.internal.CodeColouring"/>
  </extension>

  <extension id="problem" name="Cellwright Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.cellwright.ui.editor.editing" name="Editing a .cell File"
        parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.cellwright.ui.editor.active">
      <with variable="activeContexts">
        <iterate operator="or" ifEmpty="false"><equals value="org.cellwright.ui.editor.editing"/></iterate>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.cellwright.ui.editor.goToDefinition" name="Go to Definition" categoryId="org.eclipse.ui.category.edit"/>
    <command id="org.cellwright.ui.editor.rename" name="Rename..." categoryId="org.eclipse.ui.category.edit"/>
    <command id="org.cellwright.ui.editor.format" name="Format" categoryId="org.eclipse.ui.category.edit"/>
    <command id="org.cellwright.ui.editor.toggleComment" name="Toggle Comment" categoryId="org.eclipse.ui.category.edit"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.cellwright.ui.editor.goToDefinition" class="org.cellwright.ui.editor.internal.GoToDefinition">
      <activeWhen><reference definitionId="org.cellwright.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="org.eclipse.ui.genericeditor.findReferences"
        class="org.cellwright.ui.editor.internal.FindReferences">
      <activeWhen><reference definitionId="org.cellwright.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="org.cellwright.ui.editor.rename" class="org.cellwright.ui.editor.internal.Rename">
      <activeWhen><reference definitionId="org.cellwright.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="org.cellwright.ui.editor.format" class="org.cellwright.ui.editor.internal.Format">
      <activeWhen><reference definitionId="org.cellwright.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="org.cellwright.ui.editor.toggleComment" class="org.cellwright.ui.editor.internal.ToggleComment">
      <activeWhen><reference definitionId="org.cellwright.ui.editor.active"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="F3" commandId="org.cellwright.ui.editor.goToDefinition" contextId="org.cellwright.ui.editor.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F12" commandId="org.cellwright.ui.editor.goToDefinition" contextId="org.cellwright.ui.editor.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F2" commandId="org.cellwright.ui.editor.rename" contextId="org.cellwright.ui.editor.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M2+M3+R" commandId="org.cellwright.ui.editor.rename" contextId="org.cellwright.ui.editor.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+F" commandId="org.cellwright.ui.editor.format" contextId="org.cellwright.ui.editor.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+/" commandId="org.cellwright.ui.editor.toggleComment" contextId="org.cellwright.ui.editor.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:edit?after=additions">
      <separator name="org.cellwright.ui.editor.commands" visible="true"/>
      <command commandId="org.cellwright.ui.editor.goToDefinition" mnemonic="D">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.eclipse.ui.genericeditor.findReferences">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.cellwright.ui.editor.rename" mnemonic="n">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.cellwright.ui.editor.format" mnemonic="o">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.cellwright.ui.editor.toggleComment" mnemonic="m">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?after=group.edit">
      <separator name="org.cellwright.ui.editor.commands" visible="true"/>
      <command commandId="org.cellwright.ui.editor.goToDefinition" mnemonic="D">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.cellwright.ui.editor.rename" mnemonic="n">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.cellwright.ui.editor.format" mnemonic="o">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.cellwright.ui.editor.toggleComment" mnemonic="m">
        <visibleWhen><reference definitionId="org.cellwright.ui.editor.active"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
