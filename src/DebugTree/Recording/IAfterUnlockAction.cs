namespace DebugTree.Recording;

/// <summary>Work that a logging call does after it has released the store's lock.</summary>
internal interface IAfterUnlockAction
{
    /// <summary>Never throws.</summary>
    void Run();
}
