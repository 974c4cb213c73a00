namespace DebugTree;

/// <summary>A node's outline in SVG, DOT, Mermaid and LaTeX.</summary>
public enum NodeShape
{
    /// <summary>A box with round corners.</summary>
    Rounded,

    /// <summary>A box.</summary>
    Box,

    /// <summary>An ellipse, or the nearest that the format has.</summary>
    Ellipse,

    /// <summary>A diamond.</summary>
    Diamond,
}
