namespace DebugTree.Toolkit;

/// <summary>A tree that has been laid out, so that its size is known before anything is drawn.</summary>
internal interface IPicture
{
    long Width { get; }

    long Height { get; }

    void Draw(Canvas canvas);
}
