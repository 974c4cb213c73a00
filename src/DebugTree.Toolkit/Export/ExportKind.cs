namespace DebugTree;

/// <summary>What <see cref="TreeExport"/> writes.</summary>
public enum ExportKind
{
    /// <summary>The interactive viewer: one page that needs no network.</summary>
    Html,

    /// <summary>A drawing.</summary>
    Svg,

    /// <summary>Graphviz.</summary>
    Dot,

    /// <summary>A Mermaid flowchart.</summary>
    Mermaid,

    /// <summary>A whole LaTeX document with one TikZ picture.</summary>
    Latex,

    /// <summary>A nested list.</summary>
    Markdown,

    /// <summary>Chrome trace events, for Perfetto.</summary>
    Trace,
}
