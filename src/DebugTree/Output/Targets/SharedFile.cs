using System.Text;

namespace DebugTree.Output;

/// <summary>A file that all streams of this process append to through one writer, so that none overwrites another.</summary>
internal sealed class SharedFile : StreamWriter
{
    private static readonly Dictionary<string, SharedFile> OpenFiles = new(StringComparer.Ordinal);

    private readonly string _path;
    private int _users;

    private SharedFile(string path)
        : base(new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete), new UTF8Encoding(false)) => _path = path;

    public static SharedFile Open(string path)
    {
        path = Path.GetFullPath(path);
        lock (OpenFiles)
        {
            if (!OpenFiles.TryGetValue(path, out var file))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path) ?? path);
                OpenFiles[path] = file = new SharedFile(path);
            }

            file._users++;
            return file;
        }
    }

    public override void Write(char[] buffer, int index, int count)
    {
        // Another process may have appended since, and FileMode.Append seeks only once.
        if (BaseStream.CanSeek && BaseStream.Length > BaseStream.Position)
            BaseStream.Seek(0, SeekOrigin.End);
        base.Write(buffer, index, count);
    }

    public void Release()
    {
        lock (OpenFiles)
        {
            if (--_users > 0)
                return;
            OpenFiles.Remove(_path);
        }

        Dispose();
    }
}
