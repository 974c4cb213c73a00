namespace DebugTree.Tests;

/// <summary>A temporary folder.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("debugtree").FullName;

    public string this[string name] => Path.Combine(Folder, name.Replace('/', Path.DirectorySeparatorChar));

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>Copies the files that stand beside one, and that one too, into a folder here.</summary>
    public void CopyFolderOf(string path, string folder)
    {
        Directory.CreateDirectory(this[folder]);
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(path)))
            File.Copy(file, this[$"{folder}/{Path.GetFileName(file)}"], overwrite: true);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
