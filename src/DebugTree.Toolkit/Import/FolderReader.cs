using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>Lists a folder of the file system.</summary>
internal static class FolderReader
{
    public const string InvalidName = "Its name is not valid UTF-8, so .NET cannot open it.";

    private static readonly string[] SizeUnits = ["", "K", "M", "G", "T", "P", "E"];

    public static TreeNode Read(string path, FolderOptions options)
    {
        if (!Directory.Exists(path))
        {
            var message = HasInvalidName(path) ? $"{path}: {InvalidName}" : $"There is no folder {path}.";
            throw new DirectoryNotFoundException(message);
        }

        return NodeFactory.Build(
            new FolderEntry(new TreeNode(path), new DirectoryInfo(path)),
            (item, depth) => item.Folder is null || depth >= options.MaxDepth ? null : EntriesIn(item.Folder, options),
            static (item, children) => item.Head.WithChildren(children))!;
    }

    /// <summary>For a path that was not found. .NET decodes invalid bytes as U+FFFD, and so loses the name.</summary>
    public static bool HasInvalidName(string path) => path.Contains("\ufffd");

    /// <summary>A size in four columns, as in <c> 204</c>, <c>1.5K</c> and <c>122M</c>.</summary>
    public static string SizeText(long bytes)
    {
        double size = bytes;
        var unit = 0;
        while (size >= 999.5)
        {
            size /= 1024;
            unit++;
        }

        var format = unit > 0 && size < 9.95 ? "0.0" : "0";
        var text = size.ToString(format, CultureInfo.InvariantCulture) + SizeUnits[unit];
        return text.PadLeft(4);
    }

    private static List<FolderEntry> EntriesIn(DirectoryInfo folder, FolderOptions options)
    {
        try
        {
            var all = folder.EnumerateFileSystemInfos()
                .Where(entry => IsListed(entry, options))
                .OrderBy(static entry => entry.Name, StringComparer.Ordinal)
                .ToList();
            var shown = all.Take(options.MaxEntries ?? int.MaxValue).Select(entry => Describe(entry, options)).ToList();
            var leftOut = all.Count - shown.Count;
            if (leftOut > 0)
                shown.Add(new FolderEntry(new TreeNode(FormattableString.Invariant($"... {leftOut} more"))));
            return shown;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error switch
            {
                UnauthorizedAccessException => "access denied",
                DirectoryNotFoundException when HasInvalidName(folder.Name) => InvalidName,
                _ => error.Message,
            };
            return [new FolderEntry(new TreeNode($"({cause})") { IsFailed = true })];
        }
    }

    private static bool IsListed(FileSystemInfo entry, FolderOptions options) =>
        (options.ShowHidden || !IsHidden(entry)) && (!options.FoldersOnly || entry is DirectoryInfo);

    private static bool IsHidden(FileSystemInfo entry) => entry.Name[0] == '.' || Has(entry, FileAttributes.Hidden);

    // An entry that is gone already, or whose name is not valid text, has every attribute.
    private static bool Has(FileSystemInfo entry, FileAttributes attribute) =>
        (int)entry.Attributes != -1 && (entry.Attributes & attribute) != 0;

    private static FolderEntry Describe(FileSystemInfo entry, FolderOptions options)
    {
#if NET
        if (entry.LinkTarget is { } target)
            return new FolderEntry(new TreeNode($"{entry.Name} -> {target}"));
#else
        if (Has(entry, FileAttributes.ReparsePoint))
            return new FolderEntry(new TreeNode($"{entry.Name} (link)"));
#endif
        var size = options.ShowSizes && entry is FileInfo { Exists: true } file ? SizeText(file.Length) : null;
        return new FolderEntry(new TreeNode(entry.Name) { Meta = size }, entry as DirectoryInfo);
    }

    /// <summary>A node without its children, and the folder that holds them, if any.</summary>
    private readonly record struct FolderEntry(TreeNode Head, DirectoryInfo? Folder = null);
}
