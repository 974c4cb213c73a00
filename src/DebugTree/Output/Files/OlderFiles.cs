using System.Globalization;

namespace DebugTree.Files;

/// <summary>Rolls a full file: <c>app.log</c> becomes <c>app.1.log</c>, and that one <c>app.2.log</c>.</summary>
internal static class OlderFiles
{
    /// <returns>False if the file cannot be moved. It then grows past its limit, so that nothing is lost.</returns>
    public static bool TrySetAside(string path, int kept)
    {
        try
        {
#if NET
            path = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
#endif

            // Files move up only as far as the first free number.
            var free = 0;
            while (free < kept && File.Exists(Numbered(path, free)))
                free++;

            Delete(Numbered(path, free));
            for (var number = free; number > 0; number--)
                File.Move(Numbered(path, number - 1), Numbered(path, number));
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            TreeDiagnostics.Report(error);
            return false;
        }
    }

    // It is renamed first. On Windows, a deleted file may keep its name taken for as long as anybody has it open.
    private static void Delete(string path)
    {
        if (!File.Exists(path))
            return;

        var aside = $"{path}.{Guid.NewGuid():N}";
        File.Move(path, aside);
        File.Delete(aside);
    }

    private static string Numbered(string path, int number) =>
        number == 0
            ? path
            : Path.ChangeExtension(path, number.ToString(CultureInfo.InvariantCulture) + Path.GetExtension(path));
}
