// Package files reads users' text files, and writes files that are never left half done.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"dslab/internal/text"
)

// Read decodes a file of at most limit bytes. Its errors leave it to the caller to name the file.
func Read(path string, limit int) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", cause(err)
	}
	defer file.Close()
	source, err := text.Read(file, limit)
	return source, cause(err)
}

func cause(err error) error {
	if pathErr, fromSystem := errors.AsType[*fs.PathError](err); fromSystem {
		return pathErr.Err
	}
	return err
}

// Replace writes a file in one stroke: whenever the program is killed, it has the old content or the new.
func Replace(path string, content []byte, mode fs.FileMode) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".dslab-*")
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", path, cause(err))
	}
	_, err = draft.Write(content)
	if err = errors.Join(err, draft.Chmod(mode), draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", path, errors.Join(cause(err), os.Remove(draft.Name())))
	}
	return nil
}

// Create is Replace for a file that must not exist yet.
func Create(path string, content []byte, mode fs.FileMode) error {
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s is there already; choose another name", path)
	}
	return Replace(path, content, mode)
}

// MayRemake refuses a path that holds anything but a file with this mark near its start.
func MayRemake(path, mark string) error {
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && info.Mode().IsRegular() && (info.Size() == 0 || startsWithMark(path, mark)) {
		return nil
	}
	return fmt.Errorf("%s is there already, and dslab did not make it; choose another name", path)
}

func startsWithMark(path, mark string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, 1000)) // what cannot be read has no mark
	return bytes.Contains(start, []byte(mark))
}
