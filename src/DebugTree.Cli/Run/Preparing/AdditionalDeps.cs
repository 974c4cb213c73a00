using System.Text.Json;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>Writes the deps file that makes a program's host prefer the rewritten assemblies.</summary>
internal static class AdditionalDeps
{
    private const string Library = "DebugTree.Run/1.0.0";
    private const string AboveAnyOther = "65534.0.0.0";

    // A program that rolls forward may name these. VSTest's host names the first, for tests with no settings file.
    private static readonly string[] OlderFrameworks = ["netcoreapp1.0", "netcoreapp2.1", "netcoreapp3.1"];

    /// <param name="folder">Holds the copies, and gets the file.</param>
    /// <param name="names">The copies' file names.</param>
    /// <returns>The file's path.</returns>
    public static string Write(string folder, ProgramInfo program, IEnumerable<string> names)
    {
        var target = $".NETCoreApp,Version=v{program.Runtime.Major}.0";
        var versions = $"\"assemblyVersion\": \"{AboveAnyOther}\", \"fileVersion\": \"{AboveAnyOther}\"";
        var asset = $$"""{ "rid": "any", "assetType": "runtime", {{versions}} }""";
        var relativeFolder = PathForHost(folder, program);
        var files = names.Select(name => $"  \"{JsonEncodedText.Encode($"{relativeFolder}/{name}")}\": {asset}");
        var path = Path.Combine(folder, "debugtree.deps.json");
        File.WriteAllText(path, $$"""
            {
              "runtimeTarget": { "name": "{{target}}" },
              "targets": { "{{target}}": { "{{Library}}": { "runtimeTargets": {
            {{string.Join(",\n", files)}}
              } } } },
              "libraries": { "{{Library}}": { "type": "project", "serviceable": false, "sha512": "", "path": "." } }
            }
            """);
        return path;
    }

    // The host takes no absolute path. It tries a relative one from the program's folder, and then from each store.
    private static string PathForHost(string folder, ProgramInfo program)
    {
        var relative = Path.GetRelativePath(program.Folder, folder);
        var isOnAnotherDrive = Path.IsPathRooted(relative);
        if (!isOnAnotherDrive)
            return relative.Replace(Path.DirectorySeparatorChar, '/');

        // The folder's random name is in the path, so that nobody can plant a file where the host tries it first.
        CreateEmptyStore(folder, program.Runtime);
        return $"../../../../{Path.GetFileName(folder)}";
    }

    // The host looks in STORE/ARCHITECTURE/FRAMEWORK, by the name in a runtimeconfig.json that only it knows.
    private static void CreateEmptyStore(string folder, Version runtime)
    {
        var frameworks = Enumerable.Range(5, runtime.Major - 4).Select(static major => $"net{major}.0");
        foreach (var framework in frameworks.Concat(OlderFrameworks))
        {
            foreach (var architecture in (string[])["x64", "x86", "arm64"])
                Directory.CreateDirectory(Path.Combine(folder, RunProtocol.StoreFolder, architecture, framework));
        }
    }
}
