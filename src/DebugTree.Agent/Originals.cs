using System.Reflection;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>For rewritten code: keeps a program from seeing that its assemblies are copies.</summary>
public static class Originals
{
    private const string DepsFiles = "APP_CONTEXT_DEPS_FILES";

    private static readonly Dictionary<string, string> ByCopy = [];

    internal static bool AreReplaced { get; private set; }

    /// <summary>Stands for <see cref="Assembly.Location"/>, from which programs find their files.</summary>
    /// <param name="assembly">Any assembly.</param>
    public static string LocationOf(object assembly)
    {
        var location = ((Assembly)assembly).Location;
        return ByCopy.GetValueOrDefault(location, location);
    }

    internal static void HideRun(string depsFile)
    {
        var folder = Path.GetDirectoryName(depsFile)!;
        var trusted = (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator);
        foreach (var original in File.ReadAllLines(Path.Combine(folder, RunProtocol.OriginalsFile)))
        {
            // The host has resolved any links on the way to the folder.
            var ending = Path.DirectorySeparatorChar + Path.Combine(Path.GetFileName(folder), Path.GetFileName(original));
            if (Array.Find(trusted, path => path.EndsWith(ending, StringComparison.Ordinal)) is { } copy)
                ByCopy[copy] = original;
        }

        AreReplaced = ByCopy.Count > 0;
        if (AppContext.GetData(DepsFiles) is string files)
            AppContext.SetData(DepsFiles, files.Replace(";" + depsFile, "", StringComparison.Ordinal));
    }
}
