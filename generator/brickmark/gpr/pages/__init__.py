def pages(publication):
    return ()
