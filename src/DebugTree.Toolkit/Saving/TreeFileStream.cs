using DebugTree.Files;

namespace DebugTree.Toolkit;

/// <summary>One call of <see cref="TreeFile.StreamToTreeFile"/>.</summary>
internal sealed class TreeFileStream : IDisposable
{
    private readonly StreamOptions _options;
    private readonly AppendFile _file;
    private readonly IDisposable _stream;
    private int _isDisposed;

    public TreeFileStream(TreeBuilder tree, string path, StreamOptions? options)
    {
        _options = options?.Clone() ?? new StreamOptions();
        _file = AppendFile.Open(path);
        try
        {
            Append(root: null);
            _stream = tree.StreamNodes(Append, options);
        }
        catch
        {
            _file.Release();
            throw;
        }
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) != 0)
            return;

        _stream.Dispose();
        _file.Release();
    }

    private void Append(TreeNode? root) => _file.Append(this, _options, (writer, follows) =>
    {
        // The last writer may have crashed in mid-line. A reader accepts a broken line if a header follows it.
        if (follows == FileEnd.OtherText)
            writer.Write('\n');
        if (follows != FileEnd.OwnText)
            writer.Write(TreeFile.Header);
        if (root is not null)
            TreeFile.WriteTree(writer, root);
    });
}
