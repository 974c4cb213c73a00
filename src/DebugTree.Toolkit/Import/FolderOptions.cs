namespace DebugTree;

/// <summary>What <see cref="TreeImport.ReadFolder"/> lists.</summary>
public sealed class FolderOptions
{
    /// <summary>The most levels below the folder itself; null lists all.</summary>
    public int? MaxDepth { get; set => field = Require.InRange(value, 0); }

    /// <summary>The most entries of one folder; a line counts the rest. Null lists all.</summary>
    public int? MaxEntries { get; set => field = Require.InRange(value, 1); }

    /// <summary>Whether to list hidden entries, and those whose names start with a dot.</summary>
    public bool ShowHidden { get; set; }

    /// <summary>Whether to leave files out.</summary>
    public bool FoldersOnly { get; set; }

    /// <summary>Whether each file has its size as meta text.</summary>
    public bool ShowSizes { get; set; }
}
