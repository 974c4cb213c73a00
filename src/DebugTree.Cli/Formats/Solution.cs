using System.Xml;
using DebugTree.Toolkit;
using Microsoft.VisualStudio.SolutionPersistence.Model;
using Microsoft.VisualStudio.SolutionPersistence.Serializer;

namespace DebugTree.Cli;

/// <summary>The projects of a .sln, a .slnx, or a .slnf that chooses some of them.</summary>
internal static class Solution
{
    public static bool IsOne(string path) => IsWhole(path) || ExtensionOf(path) == ".slnf";

    public static bool IsWhole(string path) => ExtensionOf(path) is ".sln" or ".slnx";

    public static List<string> ProjectsOf(string path) =>
        InputFile.WithErrorLocation(path, () => IsWhole(path) ? ReadWhole(path) : ReadFilter(path));

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static List<string> ReadWhole(string path)
    {
        try
        {
            var serializer = SolutionSerializers.GetSerializerByMoniker(path)!;
            var solution = serializer.OpenAsync(path, CancellationToken.None).GetAwaiter().GetResult();
            return [.. solution.SolutionProjects.Select(project => Beside(path, project.FilePath))];
        }
        catch (Exception error) when (error is SolutionException or XmlException)
        {
            var line = (error as SolutionException)?.Line ?? (error as XmlException)?.LineNumber ?? 0;
            throw new TreeReadException($"It is no valid solution: {error.Message}", line, error);
        }
    }

    private static List<string> ReadFilter(string path)
    {
        using var document = Json.ParseDocument(File.ReadAllText(path));
        if (document.RootElement.Member("solution") is not { } filter || filter.Member("path") is not { } whole)
            throw new TreeReadException("It is no solution filter: it names no solution.", 1);

        var solution = Beside(path, whole.Display());
        return [.. filter.Items("projects").Select(project => Beside(solution, project.Display()))];
    }

    private static string Beside(string file, string relative) =>
        Path.Combine(Path.GetDirectoryName(file) ?? "", relative.Replace('\\', Path.DirectorySeparatorChar));
}
