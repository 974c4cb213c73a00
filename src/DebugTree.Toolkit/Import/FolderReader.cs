using System.Globalization;

namespace DebugTree.Toolkit;

internal static class FolderReader
{
    public static TreeNode Read(string path, FolderOptions options)
    {
        var root = Directory.Exists(path) ? new DirectoryInfo(path) : throw new DirectoryNotFoundException($"There is no folder {path}.");
        return Unfold.Build(
            (Head: new TreeNode(path), Folder: (DirectoryInfo?)root),
            (entry, depth) => entry.Folder is null || depth >= options.MaxDepth ? null : Entries(entry.Folder, options),
            static (entry, children) => entry.Head.WithChildren(children))!;
    }

    /// <summary>A size in four columns, as in <c> 204</c>, <c>1.5K</c> and <c>122M</c>.</summary>
    public static string SizeText(long bytes)
    {
        var (size, unit) = ((double)bytes, 0);
        for (; size >= 999.5; unit++)
            size /= 1024;
        return (size.ToString(unit > 0 && size < 9.95 ? "0.0" : "0", CultureInfo.InvariantCulture) + (unit == 0 ? "" : "KMGTPE"[unit - 1])).PadLeft(4);
    }

    private static List<(TreeNode Head, DirectoryInfo? Folder)> Entries(DirectoryInfo folder, FolderOptions options)
    {
        try
        {
            var all = folder.EnumerateFileSystemInfos()
                .Where(entry => (options.ShowHidden || (entry.Name[0] != '.' && !Has(entry, FileAttributes.Hidden))) && (!options.FoldersOnly || entry is DirectoryInfo))
                .OrderBy(static entry => entry.Name, StringComparer.Ordinal)
                .ToList();
            var shown = all.Take(options.MaxEntries ?? int.MaxValue).Select(entry => Describe(entry, options)).ToList();
            if (shown.Count < all.Count)
                shown.Add((new TreeNode(FormattableString.Invariant($"... {all.Count - shown.Count} more")), null));
            return shown;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [(new TreeNode(error is UnauthorizedAccessException ? "(access denied)" : $"({error.Message})") { IsFailed = true }, null)];
        }
    }

    // An entry that is gone already, or whose name is not valid text, has every attribute.
    private static bool Has(FileSystemInfo entry, FileAttributes attribute) => (int)entry.Attributes != -1 && (entry.Attributes & attribute) != 0;

    private static (TreeNode Head, DirectoryInfo? Folder) Describe(FileSystemInfo entry, FolderOptions options)
    {
#if NET
        if (entry.LinkTarget is { } target)
            return (new TreeNode($"{entry.Name} -> {target}"), null);
#else
        if (Has(entry, FileAttributes.ReparsePoint))
            return (new TreeNode($"{entry.Name} (link)"), null);
#endif
        return (new TreeNode(entry.Name) { Meta = options.ShowSizes && entry is FileInfo { Exists: true } file ? SizeText(file.Length) : null }, entry as DirectoryInfo);
    }
}
