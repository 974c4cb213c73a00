using DebugTree;

namespace Tour;

/// <summary>Every folder is walked by a task of its own, and each still writes under its own branch.</summary>
internal static class DirectoryWalk
{
    private static readonly EnumerationOptions NoLinks = new() { AttributesToSkip = FileAttributes.ReparsePoint | FileAttributes.Hidden };

    public static async Task RunAsync(string path)
    {
        using var flush = Tree.Default.FlushOnDispose();
        try
        {
            await CountLinesAsync(new DirectoryInfo(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Tree.Leaf(error.Message);
        }
    }

    #region walk
    private static async Task<int> CountLinesAsync(DirectoryInfo folder)
    {
        using var branch = Tree.Branch($"{folder.Name}/");
        var subfolders = folder.GetDirectories("*", NoLinks).OrderBy(f => f.Name).Select(CountLinesAsync).ToList();

        var total = 0;
        foreach (var file in folder.GetFiles("*", NoLinks).OrderBy(f => f.Name))
        {
            var lines = (await File.ReadAllLinesAsync(file.FullName)).Length;
            Tree.Leaf($"{file.Name}: {lines} lines");
            total += lines;
        }

        return branch.Return(total + (await Task.WhenAll(subfolders)).Sum());
    }
    #endregion
}
